#include <netopt/job/result.hpp>

#include <fmt/format.h>

#include <utility>

#include <netopt/core/error.hpp>
#include <netopt/io/solution.hpp>

#include "output/answer.hpp"
#include "output/summary.hpp"

namespace netopt::job {
namespace {

class NoAnswer : public Answer {
 public:
  using Answer::Answer;

  void write(std::ostream& out, Output output) const override {
    FlowResult result;
    result.status = outcome.status;
    result.message = outcome.message;
    switch (output) {
      case Output::summary: write_outcome(out, result); break;
      case Output::json_summary:
      case Output::json: write_json(out, result, {.problem = "unknown"}); break;
      default: refuse(output);
    }
  }
};

}  // namespace

void Answer::refuse(Output output) {
  throw InvalidInput(fmt::format("this result cannot be written as '{}'", name_of(output)));
}

Result::Result(Status status, std::string message)
    : answer_(std::make_shared<NoAnswer>(Outcome{.status = status, .message = std::move(message)})) {}

Result::Result(std::shared_ptr<const Answer> answer) : answer_(std::move(answer)) {}

Status Result::status() const { return answer_->outcome.status; }
const std::optional<Decimal>& Result::objective() const { return answer_->outcome.objective; }
bool Result::verified() const { return answer_->outcome.verified; }
bool Result::exact() const { return answer_->outcome.exact; }
Guarantee Result::guarantee() const { return answer_->outcome.guarantee; }
const std::string& Result::message() const { return answer_->outcome.message; }

void Result::write(std::ostream& out, Output output) const {
  answer_->write(out, output);
  if (output == Output::summary && answer_->has_prose_summary()) write_readings(out, answer_->readings);
}

void Result::write_files() const { write_files(nullptr); }

void Result::write_files(const std::atomic<bool>* cancel) const {
  for (const OutputFile& file : answer_->files)
    replace_file(file.name, [&](std::ostream& out) { write(out, file.output); }, cancel);
}

}  // namespace netopt::job
