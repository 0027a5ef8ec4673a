#include "summary.hpp"

#include <fmt/core.h>

#include <iostream>

namespace netopt {

void print_row(std::string_view label, std::string_view text) {
  constexpr std::size_t width = 100;
  do {
    std::size_t end = text.size() > width ? text.rfind(' ', width) : text.size();
    if (end == std::string_view::npos) end = text.size();
    std::cout << fmt::format("{:<11}{}\n", std::exchange(label, ""), text.substr(0, end));
    text.remove_prefix(std::min(end + 1, text.size()));
  } while (!text.empty());
}

void print_rounding(const Rounding& rounding) {
  if (!rounding.any()) return;
  print_row("rounded", fmt::format("amounts by up to {:.2g} and costs by up to {:.2g}; {:.2g} of imbalance absorbed",
                                   rounding.amount, rounding.cost, rounding.absorbed));
}

void print_times(double read_seconds, double solve_seconds) {
  print_row("time", fmt::format("{:.3f} s to read, {:.3f} s to solve and check", read_seconds, solve_seconds));
}

}  // namespace netopt
