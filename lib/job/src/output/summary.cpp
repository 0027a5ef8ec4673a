#include "output/summary.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <ostream>
#include <utility>

#include <netopt/core/text.hpp>

namespace netopt::job {

void write_row(std::ostream& out, std::string_view label, std::string_view text) {
  constexpr std::size_t width = 100;
  do {
    std::size_t end = text.size() > width ? text.rfind(' ', width) : text.size();
    if (end == std::string_view::npos) end = text.size();
    out << fmt::format("{:<11}{}\n", std::exchange(label, ""), text.substr(0, end));
    text.remove_prefix(std::min(end + 1, text.size()));
  } while (!text.empty());
}

void write_proof(std::ostream& out, Guarantee guarantee, Status status) {
  switch (guarantee) {
    case Guarantee::exact: write_row(out, "proof", "checked exactly"); break;
    case Guarantee::tolerance: write_row(out, "proof", "checked in floating point"); break;
    case Guarantee::solution:
      write_row(out, "proof",
                status == Status::optimal ? "the solution and its cost are checked, and the bound rests on the search"
                                          : "the solution and its cost are checked");
      break;
    case Guarantee::none:
      if (status == Status::infeasible || status == Status::unbounded) write_row(out, "proof", "rests on the search");
  }
}

void write_rounding(std::ostream& out, const Rounding& rounding) {
  if (!rounding.any()) return;
  write_row(out, "rounded",
            fmt::format("amounts by up to {:.2g} and costs by up to {:.2g}; {:.2g} of imbalance absorbed",
                        rounding.amount, rounding.cost, rounding.absorbed));
}

void write_method(std::ostream& out, std::string_view method, std::int64_t iterations) {
  write_row(out, "method", fmt::format("{}, {}", method, counted(iterations, "iteration")));
}

void write_times(std::ostream& out, double read_seconds, double solve_seconds) {
  write_row(out, "time", fmt::format("{:.3f} s to read, {:.3f} s to solve and check", read_seconds, solve_seconds));
}

void write_readings(std::ostream& out, std::span<const TableReading> readings) {
  std::string_view heading = "read";
  for (const TableReading& reading : readings) {
    std::vector<std::string> used;
    std::vector<std::string> unused;
    for (const auto& [header, role] : reading.columns) {
      const bool is_number = header.find_first_not_of("0123456789") == std::string::npos;
      const std::string column = is_number ? "column " + header : fmt::format("'{}'", printable(header));
      if (role.empty()) {
        unused.push_back(column);
      } else {
        used.push_back(header == role ? role : fmt::format("{} = {}", role, column));
      }
    }
    std::string text = listed(used, std::identity(), used.size());
    for (const std::string& note : reading.notes) text.append(text.empty() ? "" : "; ").append(note);
    if (!unused.empty()) text += "; not used: " + listed(unused, std::identity());
    write_row(out, std::exchange(heading, ""), fmt::format("{}: {}", reading.content, text));
  }
}

}  // namespace netopt::job
