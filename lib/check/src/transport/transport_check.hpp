#pragma once

#include <cstdint>
#include <optional>
#include <variant>
#include <vector>

#include <netopt/check/transport.hpp>

#include "support/context.hpp"

namespace netopt {

/// A valid transport or assignment, of either type of number.
struct AnyTransport {
  /// These throw `InvalidInput`.
  template <class Number>
  explicit AnyTransport(const TransportProblem<Number>& problem);
  template <class Number>
  explicit AnyTransport(const MatrixAssignmentProblem<Number>& problem);

  /// Empty if the pair is forbidden. Throws `InvalidInput` for a cost of minus infinity in a total that is minimized.
  [[nodiscard]] std::optional<Decimal> cost(MatrixCell cell) const;

  std::variant<MatrixView<std::int64_t>, MatrixView<double>> costs;
  std::vector<Decimal> supplies;
  std::vector<Decimal> demands;
  bool maximize = false;
  bool supplies_are_limits = false;
  bool demands_are_limits = false;

 private:
  void find_limits();
};

/// May throw `Stopped`.
Verdict check(const AnyTransport& problem, const TransportSolution& solution, const CheckOptions& options,
              Context& context);

}  // namespace netopt
