#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <variant>

#include <netopt/core/decimal.hpp>
#include <netopt/graph/flow_problem.hpp>

namespace netopt {

/// Fills a flow problem with numbers from a file: in integers for as long as they allow it, and then in doubles.
class FlowBuilder {
 public:
  struct Terms {
    Decimal cost{};
    std::optional<Decimal> capacity{};
    Decimal lower{};
    double quadratic = 0;
  };

  /// The counts come from a header, so memory is taken only as arcs arrive.
  FlowBuilder(std::size_t nodes, std::size_t announced_arcs);

  /// Moves to doubles if `number` calls for it.
  void admit(const Decimal& number);
  /// Supplies come last, and only after all of them have been admitted.
  void set_supply(Node node, const Decimal& supply);
  void add_arc(Node tail, Node head, const Terms& terms);
  /// Without fractions, the doubles must be exactly the file's numbers.
  void add_plain_arc(Node tail, Node head, const ArcData<double>& data, bool has_fractions);

  [[nodiscard]] std::size_t arc_count() const { return arc_count_; }
  [[nodiscard]] bool in_doubles() const { return problem_.index() == 1; }
  AnyFlowProblem take() { return std::move(problem_); }

 private:
  void move_to_doubles();
  void count_arc();

  AnyFlowProblem problem_;
  std::size_t announced_arcs_;
  std::size_t arc_count_ = 0;
  std::size_t reserved_arcs_ = 0;
};

}  // namespace netopt
