#include "batch/results.hpp"

#include <fmt/format.h>

#include <algorithm>

#include <netopt/core/error.hpp>

#include "solution/formats.hpp"
#include "tables/csv_writer.hpp"
#include "text/characters.hpp"
#include "text/json_writer.hpp"
#include "text/line.hpp"

namespace netopt {
namespace {

std::string_view status_name(const BatchRecord& record) { return record.status ? name_of(*record.status) : "error"; }

/// File names and the messages about files need not be UTF-8, which JSON must be.
std::string as_utf8(std::string text) {
  convert_windows_1252(text);
  return text;
}

}  // namespace

std::string to_json_line(const BatchRecord& record, std::string_view summary) {
  std::string line = json_text([&](JsonWriter& json) {
    json.object([&] {
      json.member("job", as_utf8(record.job));
      json.member("variant", as_utf8(record.variant));
      json.member("key", as_utf8(record.key));
      if (summary.starts_with('{')) {
        json.verbatim(summary.substr(1, summary.rfind('}') - 1));
        return;
      }
      json.member("status", status_name(record));
      json.member("objective", record.objective);
      json.member("message", as_utf8(record.message));
      json.member("guarantee", record.guarantee.value_or(Guarantee::none));
      json.member("format_version", json_format_version);
    });
  });
  std::erase(line, '\n');
  return line + '\n';
}

std::vector<BatchRecord> read_batch_results(const Input& input) {
  const std::string text = read_text(input);
  std::vector<BatchRecord> records;
  std::size_t number = 1;
  for (std::size_t start = 0; start < text.size(); ++number) {
    const std::size_t end = std::min(text.find('\n', start), text.size());
    const std::string_view line = trimmed(std::string_view(text).substr(start, end - start));
    start = end + 1;
    try {
      if (!line.empty()) records.push_back(parse_json_record(line));
    } catch (const ReadError& error) {
      const std::string_view said = error.what();
      throw ReadError(input.name(), number,
                      fmt::format("this is not the result of a job: {}", said.substr(said.find(": ") + 2)));
    }
  }
  return records;
}

void write_csv(std::ostream& out, std::span<const BatchRecord> records) {
  CsvWriter csv(out);
  for (const char* header : {"job", "variant", "status", "objective", "seconds", "message", "guarantee"})
    csv.text(header);
  csv.end_row();
  for (const BatchRecord& record : records) {
    for (const std::string_view text :
         {std::string_view(record.job), std::string_view(record.variant), status_name(record)})
      csv.text(text);
    const std::optional<Decimal>& objective = record.objective;
    objective ? csv.number(*objective) : csv.empty();
    csv.number(record.seconds);
    csv.text(record.message);
    if (const auto guarantee = record.guarantee) {
      csv.text(name_of(*guarantee));
    } else {
      csv.empty();
    }
    csv.end_row();
  }
  csv.finish();
}

}  // namespace netopt
