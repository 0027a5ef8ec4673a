// The minimum-cost flow problem:
//
//   minimize    the sum over arcs of  cost * x + quadratic * x * x / 2
//   subject to  outflow - inflow = supply   at each node
//               lower <= x <= capacity      on each arc
#pragma once

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <optional>
#include <span>
#include <variant>
#include <vector>

#include <netopt/graph/network.hpp>

namespace netopt {

/// The types of problem data. A double stands for its shortest decimal form: 0.1 + 0.2 - 0.3 is zero.
template <class Number>
concept ProblemNumber = std::same_as<Number, std::int64_t> || std::same_as<Number, double>;

/// The capacity of an arc that has none. For doubles, infinity means the same.
inline constexpr std::nullopt_t unlimited = std::nullopt;

template <ProblemNumber Number>
struct NodeData {
  Number supply = 0;  ///< Positive at a source, negative at a sink.
};

template <ProblemNumber Number>
struct ArcData {
  Number cost = 0;
  std::optional<Number> capacity = unlimited;
  Number lower = 0;      ///< If negative, flow may run against the arc.
  double quadratic = 0;  ///< Not negative.
};

/// A whole problem as arrays. `supply` has an entry for each node, the others for each arc, and nodes count from 0.
/// An empty `cost`, `capacity`, `lower` or `quadratic` gives every arc the default of `ArcData`.
template <ProblemNumber Number>
struct FlowArrays {
  std::span<const Number> supply{};
  std::span<const int> tail{};
  std::span<const int> head{};
  std::span<const Number> cost{};
  std::span<const Number> capacity{};
  std::span<const Number> lower{};
  std::span<const double> quadratic{};
};

namespace detail {

/// Numbers, some of which may be absent. They take 32 bits each for as long as all are whole and that small.
/// `Number` is `std::int64_t` or `double`. The least integer and infinity count as absent.
template <class Number>
class CompactVector {
 public:
  /// For a number that is not absent.
  Number operator[](std::size_t index) const { return wide_.empty() ? narrow_[index] : wide_[index]; }
  [[nodiscard]] std::optional<Number> find(std::size_t index) const {
    return wide_.empty() ? unless_absent(narrow_[index]) : unless_absent(wide_[index]);
  }

  [[nodiscard]] std::size_t capacity() const { return wide_.empty() ? narrow_.capacity() : wide_.capacity(); }
  void reserve(std::size_t count);
  void push_back(std::optional<Number> number);
  void set(std::size_t index, std::optional<Number> number);

 private:
  template <class Stored>
  static constexpr Stored absent =
      std::integral<Stored> ? std::numeric_limits<Stored>::min() : std::numeric_limits<Stored>::infinity();

  template <class Stored>
  static std::optional<Number> unless_absent(Stored stored) {
    return stored == absent<Stored> ? std::nullopt : std::optional<Number>(stored);
  }

  void widen();

  // At most one of the two is in use.
  std::vector<std::int32_t> narrow_;
  std::vector<Number> wide_;
};

}  // namespace detail

/// A problem is valid at all times: a call with bad data throws `InvalidInput` and changes nothing.
template <ProblemNumber Number>
class FlowProblem {
 public:
  FlowProblem() = default;
  explicit FlowProblem(const FlowArrays<Number>& arrays);

  Node add_node(const NodeData<Number>& data = {});
  /// Adds nodes with no supply, and returns the first.
  Node add_nodes(std::size_t count) { return network_.add_nodes(count); }
  Arc add_arc(Node tail, Node head, const ArcData<Number>& data = {});
  void reserve_arcs(std::size_t count);

  void set_supply(Node node, Number supply);
  void set_arc(Arc arc, const ArcData<Number>& data);

  [[nodiscard]] const Network& network() const { return network_; }
  [[nodiscard]] std::size_t node_count() const { return network_.node_count(); }
  [[nodiscard]] std::size_t arc_count() const { return network_.arc_count(); }
  [[nodiscard]] IndexRange<Node> nodes() const { return network_.nodes(); }
  [[nodiscard]] IndexRange<Arc> arcs() const { return network_.arcs(); }

  [[nodiscard]] Number supply(Node node) const { return node.index() < supply_.size() ? supply_[node.index()] : 0; }
  [[nodiscard]] Node tail(Arc arc) const { return network_.tail(arc); }
  [[nodiscard]] Node head(Arc arc) const { return network_.head(arc); }
  [[nodiscard]] Number cost(Arc arc) const { return cost_[arc.index()]; }
  [[nodiscard]] std::optional<Number> capacity(Arc arc) const { return capacity_.find(arc.index()); }
  [[nodiscard]] Number lower(Arc arc) const { return arc.index() < lower_.size() ? lower_[arc.index()] : 0; }
  [[nodiscard]] double quadratic(Arc arc) const {
    return arc.index() < quadratic_.size() ? quadratic_[arc.index()] : 0;
  }
  [[nodiscard]] ArcData<Number> arc(Arc arc) const {
    return {.cost = cost(arc), .capacity = capacity(arc), .lower = lower(arc), .quadratic = quadratic(arc)};
  }

  /// Whether any arc has a quadratic cost.
  [[nodiscard]] bool is_quadratic() const { return quadratic_arcs_ > 0; }

 private:
  void store_optional_terms(Arc arc, const ArcData<Number>& data);

  Network network_;
  detail::CompactVector<Number> cost_;
  detail::CompactVector<Number> capacity_;
  // These are mostly 0, so each ends at the last entry that has needed it.
  std::vector<Number> supply_;
  std::vector<Number> lower_;
  std::vector<double> quadratic_;
  std::size_t quadratic_arcs_ = 0;
};

extern template class FlowProblem<std::int64_t>;
extern template class FlowProblem<double>;

using AnyFlowProblem = std::variant<FlowProblem<std::int64_t>, FlowProblem<double>>;

}  // namespace netopt
