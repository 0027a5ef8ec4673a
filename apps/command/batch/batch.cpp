#include "batch.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <cmath>
#include <iomanip>
#include <iostream>
#include <map>
#include <memory>
#include <set>
#include <sstream>

#include <netopt/core/error.hpp>

#include "../front.hpp"
#include "journal.hpp"
#include "output/text.hpp"
#include "overview.hpp"
#include "platform/resources.hpp"
#include "process_job.hpp"
#include "request/files.hpp"
#include "scenario_jobs.hpp"

namespace netopt {
namespace {

/// Split at blanks, except between double quotes. No shell sees them.
Words words_in(const std::string& text) {
  std::istringstream stream(text);
  Words words;
  for (std::string word; stream >> std::quoted(word);) words.push_back(word);
  return words;
}

class BatchCommand {
 public:
  explicit BatchCommand(Crew& crew) : crew_(crew) {}

  void declare(Arguments& arguments) {
    arguments.list("SOURCE", sources_,
                   "Files, folders, .txt lists of them, or benchmark families such as netgen_8_14 or goto_8_08..12");
    arguments.text("-o,--output", output_, "FILE",
                   "X.jsonl gets a line for each job. The jobs that it has already are not run again");
    arguments.text("--summary", summary_, "FILE", "Write the summary as X.csv too");
    arguments.text("--solutions", solutions_, "FOLDER", "Keep each job's whole solution there");
    arguments.number("--jobs", workers_, "How many run at once. 0 means one for each core");
    arguments.number("--time-limit", seconds_, "Seconds for each job");
    arguments.number("--memory-limit", megabytes_,
                     "Megabytes for each job, or 0 for no limit [an equal share of the machine's]");
    arguments.flag("--retry", retry_, "Run the jobs again that ended as failed or error");
    arguments.heading("What to compare");
    arguments.text("--method", methods_, "NAMES", "One or more methods, with commas between");
    arguments.texts("--variant", variants_, "NAME=FLAGS", "Flags of netopt solve, under a name. Give it once for each");
    arguments.text("--with", common_flags_, "FLAGS", "Flags of netopt solve for all jobs, as in --with='--gap 0.01'");
    arguments.heading("Benchmark families");
    arguments.number("--seeds", family_.seeds, "Take the seeds from 1 to N, in place of the family's five");
    arguments.number("--qfactor", family_.quadratic_factor, "Add random quadratic costs of this size");
    arguments.heading("Scenarios");
    arguments.text("--scenarios", scenarios_, "FILE", "A table of changes to the one network that SOURCE names");
    declare_options(arguments, job::Task::scenarios, base_.options);
    arguments.examples(R"(Examples:
  netopt batch models/ --output results.jsonl --time-limit 60 --summary results.csv
  netopt batch netgen_8_10..14 --method network-simplex,cost-scaling --output race.jsonl
  netopt batch models.txt --variant plain=--no-presolve --variant presolved= --output presolve.jsonl
  netopt batch lanes.csv --nodes sites.csv --scenarios scenarios.csv --output scenarios.jsonl

Exit codes: 0 every job has an answer or reached its limit, 1 some job failed or had bad input, 2 bad usage,
5 some job was interrupted.)");
  }

  int run() {
    if (output_.empty())
      throw InvalidInput("--output is needed: the results go there, and a stopped batch resumes from there");
    if (workers_ < 0 || megabytes_.value_or(0) < 0 || megabytes_ > 1'000'000'000 || !(seconds_ >= 0))
      throw InvalidInput("--jobs and the limits must not be below 0");
    Words inputs = sources_;
    inputs.push_back(scenarios_);
    if (const auto* nodes = base_.options.find<job::Source>("nodes")) inputs.push_back(nodes->name);
    job::OutputGuard guard(inputs);
    guard.admit("--output", output_, {".jsonl"});
    guard.admit("--summary", summary_, {".csv"});
    if (output_.ends_with(".gz")) throw InvalidInput("--output cannot be gzipped, since it grows line by line");

    const std::vector<Variant> variants = all_variants();
    const int workers = crew_.hire(workers_);
    const std::vector<Job> jobs = scenarios_.empty() ? process_jobs(variants, workers) : jobs_for_scenarios();
    if (!solutions_.empty()) std::filesystem::create_directories(solutions_);
    const auto work = [&](std::size_t i) { return jobs.at(i).run({jobs[i].name, jobs[i].variant, jobs[i].key()}); };
    if (crew_.leads()) return lead(jobs, work, variants.size());
    crew_.share_out({}, work, {});
    return 0;
  }

 private:
  [[nodiscard]] Words methods() const {
    std::string list = methods_;
    std::ranges::replace(list, ',', ' ');
    return words_in(list);
  }

  [[nodiscard]] std::vector<Variant> all_variants() const {
    Words common = words_in(common_flags_);
    if (std::isfinite(seconds_)) common.insert(common.end(), {"--time-limit", fmt::format("{}", seconds_)});
    std::vector<Variant> variants;
    std::set<std::string> names;
    for (const std::string& method : methods_.empty() ? Words{""} : methods()) {
      for (const std::string& text : variants_.empty() ? Words{"="} : variants_) {
        const std::size_t equals = text.find('=');
        if (equals == std::string::npos)
          throw InvalidInput(fmt::format("--variant: expected NAME=FLAGS, but found '{}'", text));
        Variant& variant =
            variants.emplace_back(Variant{method + (method.empty() || equals == 0 ? "" : " ") + text.substr(0, equals),
                                          words_in(text.substr(equals + 1))});
        variant.flags.insert(variant.flags.end(), common.begin(), common.end());
        if (!method.empty()) variant.flags.insert(variant.flags.end(), {"--method", method});
        if (!names.insert(variant.name).second)
          throw InvalidInput(fmt::format("the variant '{}' is given twice", variant.name));
      }
    }
    if (variants.empty()) throw InvalidInput("--method names no method");
    return variants;
  }

  /// A choice that is given its default does not count.
  [[nodiscard]] bool has_scenario_options() const {
    return std::ranges::any_of(job::options_of(job::Task::scenarios), [&](const job::OptionInfo& option) {
      const auto* choice = option.choices.empty() ? nullptr : base_.options.find<std::string>(option.name);
      return choice == nullptr ? !base_.options.values(option.name).empty() : *choice != option.default_value;
    });
  }

  [[nodiscard]] std::vector<Job> process_jobs(const std::vector<Variant>& variants, int workers) const {
    if (has_scenario_options())
      throw InvalidInput("--balance and the flags for tables go with --scenarios. For other jobs, put them in --with");
    const std::int64_t share = (usable_memory().value_or(0) >> 20) / workers;
    std::vector<Job> jobs;
    for (const BatchInstance& instance : instances_in(sources_, family_, {output_, summary_, solutions_})) {
      for (const Variant& variant : variants)
        jobs.push_back(process_job(instance, variant, {megabytes_.value_or(share), solutions_}));
    }
    return jobs;
  }

  std::vector<Job> jobs_for_scenarios() {
    if (sources_.size() != 1) throw InvalidInput("--scenarios takes one base network");
    if (!variants_.empty() || !common_flags_.empty() || family_.seeds || family_.quadratic_factor || megabytes_)
      throw InvalidInput("--variant, --with, --seeds, --qfactor and --memory-limit do not go with --scenarios");
    base_.problem = source_named(sources_.front());
    return scenario_jobs({base_, source_named(scenarios_), {.warning = print_remark}},
                         {methods(), seconds_, solutions_});
  }

  int lead(const std::vector<Job>& jobs, const Crew::Work& work, std::size_t variants) {
    if (!summary_.empty()) require_writable(summary_);
    Journal journal(output_);
    std::vector<BatchRecord> records(jobs.size());
    const std::vector<std::size_t> left = resume(journal, jobs, records);
    if (left.size() < jobs.size())
      std::cerr << fmt::format("{}: {} of {} done already\n", output_, jobs.size() - left.size(),
                               job::counted(jobs.size(), "job"));

    const bool shows_progress = isatty(STDERR_FILENO) != 0;
    std::size_t done = jobs.size() - left.size();
    crew_.share_out(left, work, [&](std::size_t job, const std::string& line) {
      if (line.empty()) return;
      records[job] = journal.append(line);
      if (records[job].job != name_as_saved(jobs[job]).job) throw Error("the ranks do not see the same files");
      ++done;
      if (shows_progress)
        std::cerr << fmt::format("\r{} of {} jobs{}", done, jobs.size(), done == jobs.size() ? "\r\x1b[K" : "");
    });
    if (done < jobs.size()) {
      std::cerr << fmt::format("netopt: {} interrupted. Run the batch again to finish it\n",
                               job::counted(jobs.size() - done, "job"));
      return exit_code(Status::limit);
    }
    print_overview(records, variants);
    std::cout.flush();
    if (!summary_.empty()) replace_file(summary_, [&](std::ostream& out) { write_csv(out, records); });
    return std::ranges::any_of(records, has_failed) ? exit_failure : 0;
  }

  static bool has_failed(const BatchRecord& record) { return record.status.value_or(Status::failed) == Status::failed; }

  /// A name that is not UTF-8 is saved as if it were Windows-1252.
  static BatchRecord name_as_saved(const Job& job) {
    return records_in(to_json_line({job.name, job.variant}), "").at(0);
  }

  /// Fills in the records that the journal has for the same input, and returns the other jobs.
  [[nodiscard]] std::vector<std::size_t> resume(const Journal& journal, const std::vector<Job>& jobs,
                                                std::vector<BatchRecord>& records) const {
    std::map<std::pair<std::string, std::string>, std::map<std::string, const BatchRecord*>> known;
    for (const BatchRecord& record : journal.earlier()) known[{record.job, record.variant}][record.key] = &record;
    std::vector<std::size_t> left;
    for (std::size_t i = 0; i < jobs.size(); ++i) {
      const BatchRecord name = name_as_saved(jobs[i]);
      const auto by_key = known.find({name.job, name.variant});
      const BatchRecord* found = by_key == known.end() ? nullptr : by_key->second[jobs[i].key()];
      if (found == nullptr || (retry_ && has_failed(*found))) {
        left.push_back(i);
      } else {
        records[i] = *found;
      }
    }
    return left;
  }

  Crew& crew_;
  Words sources_;
  std::string output_;
  std::string summary_;
  std::string solutions_;
  int workers_ = 0;
  double seconds_ = std::numeric_limits<double>::infinity();
  std::optional<std::int64_t> megabytes_;
  bool retry_ = false;
  std::string methods_;
  Words variants_;
  std::string common_flags_;
  FamilyOptions family_;
  std::string scenarios_;
  job::Request base_;
};

}  // namespace

Action batch_command(Arguments& arguments, Crew& crew) {
  const auto command = std::make_shared<BatchCommand>(crew);
  command->declare(arguments);
  return [command] { return command->run(); };
}

}  // namespace netopt
