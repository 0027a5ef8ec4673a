#include "overview.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <iostream>
#include <map>

#include "output/text.hpp"

namespace netopt {
namespace {

using Cells = std::vector<std::string>;

std::string_view status_of(const BatchRecord& record) { return record.status ? name_of(*record.status) : "error"; }

bool is_settled(const BatchRecord& record) {
  return record.status && record.status != Status::limit && record.status != Status::failed;
}

bool contradict(const BatchRecord& one, const BatchRecord& other) {
  if (!is_settled(one) || !is_settled(other)) return false;
  const double value = one.objective.value_or(0).to_double();
  return one.status != other.status ||
         std::abs(value - other.objective.value_or(0).to_double()) > 2e-6 * std::max(1.0, std::abs(value));
}

/// Such as "2 exact, 1 solution", for the jobs that have an answer. Empty if there are none.
std::string guarantees_of(std::span<const BatchRecord> records) {
  std::map<std::optional<Guarantee>, std::size_t> counts;
  for (const BatchRecord& record : records) {
    if (is_settled(record)) ++counts[record.guarantee];
  }
  const std::vector<std::pair<std::optional<Guarantee>, std::size_t>> best_first(counts.rbegin(), counts.rend());
  return job::listed(best_first, [](const auto& each) {
    return fmt::format("{} {}", each.second, each.first ? name_of(*each.first) : "not recorded");
  });
}

std::size_t width_of(const std::string& text) {
  return static_cast<std::size_t>(std::ranges::count_if(text, [](unsigned char byte) { return byte >> 6 != 2; }));
}

/// The first column is set to the left, and the others to the right.
void print_table(const std::vector<Cells>& rows) {
  std::vector<std::size_t> widths(rows.front().size());
  for (const Cells& row : rows) {
    for (std::size_t i = 0; i < widths.size(); ++i) widths[i] = std::max(widths[i], width_of(row[i]));
  }
  for (const Cells& row : rows) {
    for (std::size_t i = 0; i < widths.size(); ++i) {
      const std::string padding(widths[i] - width_of(row[i]), ' ');
      std::cout << (i == 0 ? row[i] + padding : "  " + padding + row[i]);
    }
    std::cout << '\n';
  }
}

}  // namespace

void print_overview(std::span<const BatchRecord> records, std::size_t variants) {
  std::vector<Cells> rows{{"job"}};
  for (const BatchRecord& record : records.first(variants))
    rows[0].insert(rows[0].end(), {record.variant.empty() ? "objective" : printable(record.variant), "seconds"});
  std::vector<std::map<std::string_view, std::size_t>> tallies(variants);
  std::vector<double> seconds(variants);
  Cells remarks;
  for (std::size_t first = 0; first < records.size(); first += variants) {
    const std::span same_problem = records.subspan(first, variants);
    Cells& row = rows.emplace_back(Cells{printable(records[first].job)});
    bool differ = false;
    for (std::size_t k = 0; const BatchRecord& record : same_problem) {
      const bool is_optimal = record.status == Status::optimal && record.objective;
      row.insert(row.end(), {is_optimal ? record.objective.value_or(0).to_string() : std::string(status_of(record)),
                             fmt::format("{:.3f}", record.seconds)});
      ++tallies[k][status_of(record)];
      seconds[k++] += record.seconds;
      if (record.status.value_or(Status::failed) == Status::failed)
        remarks.push_back(record.message.starts_with(record.job) ? printable(record.message)
                                                                 : row[0] + ": " + printable(record.message));
      differ = differ ||
               std::ranges::any_of(same_problem, [&](const BatchRecord& other) { return contradict(record, other); });
    }
    if (differ) remarks.push_back(row[0] + ": the variants have different answers");
  }
  print_table(rows);

  std::cout << '\n';
  remarks.erase(std::ranges::unique(remarks).begin(), remarks.end());
  for (const std::string& remark : remarks) std::cout << remark << '\n';
  for (std::size_t k = 0; k < variants; ++k) {
    const std::vector<std::pair<std::string_view, std::size_t>> tally(tallies[k].begin(), tallies[k].end());
    std::cout << fmt::format(
        "{}{}; {:.3f} s of solving\n", records[k].variant.empty() ? "" : printable(records[k].variant) + ": ",
        job::listed(tally, [](const auto& each) { return fmt::format("{} {}", each.second, each.first); }), seconds[k]);
  }
  if (const std::string guarantees = guarantees_of(records); !guarantees.empty())
    std::cout << "guarantees: " << guarantees << '\n';
}

}  // namespace netopt
