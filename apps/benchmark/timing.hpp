// Timing contestants side by side, and printing the outcome.
#pragma once

#include <fmt/format.h>

#include <algorithm>
#include <chrono>
#include <cmath>
#include <functional>
#include <iostream>
#include <numeric>
#include <string>
#include <utility>
#include <vector>

namespace netopt {

/// Quick contestants run up to this many times as often as asked.
inline constexpr int quick_runs_per_repeat = 10;

inline double seconds_since(std::chrono::steady_clock::time_point start) {
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

double seconds_of(const auto& work) {
  const auto start = std::chrono::steady_clock::now();
  work();
  return seconds_since(start);
}

inline double median_of(std::vector<double> values) {
  std::ranges::sort(values);
  return (values[(values.size() - 1) / 2] + values[values.size() / 2]) / 2;
}

/// Runs the contestants in turn, again and again, so that all see the same noise. Returns the median seconds of each.
/// Quick ones run more often than `repeats`, and one that has used up its `patience` drops out.
inline std::vector<double> median_seconds(const std::vector<std::function<void()>>& contestants, int repeats,
                                          double patience) {
  std::vector<std::vector<double>> times(contestants.size());
  const auto start = std::chrono::steady_clock::now();
  const auto is_quick = [&] { return seconds_since(start) < 0.2 * repeats; };
  for (int round = 0; round < repeats || (round < quick_runs_per_repeat * repeats && is_quick()); ++round) {
    for (std::size_t i = 0; i < contestants.size(); ++i) {
      if (round > 0 && std::reduce(times[i].begin(), times[i].end()) > patience) continue;
      times[i].push_back(seconds_of(contestants[i]));
    }
  }
  std::vector<double> medians(times.size());
  std::ranges::transform(times, medians.begin(), median_of);
  return medians;
}

inline void print_row(const std::vector<std::string>& cells) {
  for (const std::string& cell : cells) std::cout << "| " << cell << ' ';
  std::cout << "|\n" << std::flush;
}

inline void print_header(const std::vector<std::string>& cells) {
  print_row(cells);
  print_row(std::vector<std::string>(cells.size(), "---"));
}

/// A row of a table: each cell after its heading.
using Cells = std::vector<std::pair<std::string, std::string>>;

/// Prints rows, and before the first its headings.
class RowPrinter {
 public:
  void print(const Cells& row) {
    std::vector<std::string> headings;
    std::vector<std::string> cells;
    for (const auto& [heading, cell] : row) {
      headings.push_back(heading);
      cells.push_back(cell);
    }
    if (!std::exchange(has_header_, true)) print_header(headings);
    print_row(cells);
  }

 private:
  bool has_header_ = false;
};

/// Three significant digits, without an exponent.
inline std::string figure(double value) {
  return fmt::format("{:.{}f}", value, std::clamp(2 - static_cast<int>(std::floor(std::log10(value))), 0, 9));
}

inline void print_mean(std::string_view label, const std::vector<double>& ratios) {
  if (ratios.empty()) return;
  double logarithms = 0;
  for (const double ratio : ratios) logarithms += std::log(ratio);
  std::cout << fmt::format("\n{}: geometric mean {}, least {}, greatest {}.\n", label,
                           figure(std::exp(logarithms / static_cast<double>(ratios.size()))),
                           figure(std::ranges::min(ratios)), figure(std::ranges::max(ratios)));
}

}  // namespace netopt
