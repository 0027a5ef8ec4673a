// The answer to a problem of any kind, and the forms in which it can be written.
#pragma once

#include <atomic>
#include <cstdint>
#include <iosfwd>
#include <memory>
#include <optional>
#include <string>

#include <netopt/core/decimal.hpp>
#include <netopt/core/guarantee.hpp>
#include <netopt/core/names.hpp>
#include <netopt/core/status.hpp>

namespace netopt::job {

enum class Output : std::uint8_t {
  summary,       ///< A few lines for people.
  json_summary,  ///< One JSON object, without the evidence.
  json,          ///< The whole solution, with its proof.
  csv,           ///< The solution as a table.
  sol,           ///< The plain format of the problem's field: a DIMACS solution, a `.sol` file or a TSPLIB tour.
  nodes,         ///< A table of the nodes.
  routes,        ///< A table of the flow, split into routes.
  report,        ///< A web page.
};

}  // namespace netopt::job

template <>
struct netopt::Names<netopt::job::Output> {
  static constexpr std::array values{"summary", "json-summary", "json", "csv", "sol", "nodes", "routes", "report"};
};

namespace netopt::job {

class Answer;

/// Its copies share the solution, which needs nothing of the request any more.
class Result {
 public:
  /// A result without a solution, for a front that has to give up on a job.
  Result(Status status, std::string message);
  explicit Result(std::shared_ptr<const Answer> answer);

  /// These mean what they do in `netopt::Result`.
  [[nodiscard]] Status status() const;
  [[nodiscard]] const std::optional<Decimal>& objective() const;
  [[nodiscard]] bool verified() const;
  [[nodiscard]] bool exact() const;
  [[nodiscard]] Guarantee guarantee() const;
  [[nodiscard]] const std::string& message() const;

  /// Throws `InvalidInput` if this kind of problem has no such output.
  void write(std::ostream& out, Output output) const;
  /// Writes the files that the request's options name. Throws `WriteError`.
  void write_files() const;
  /// Once `cancel` is set, a pipe from which nothing reads is given up.
  void write_files(const std::atomic<bool>* cancel) const;

 private:
  std::shared_ptr<const Answer> answer_;
};

}  // namespace netopt::job
