#include <netopt/lp/analysis.hpp>

namespace netopt {

Program isolate(const Program& program, const Conflict& conflict) {
  Program part = program;
  part.minimize(Expression());
  for (const Row row : part.rows()) part.set_bounds(row, -infinity, infinity);
  for (const Column column : part.columns()) part.set_variable(column, {.name = part.name(column), .lower = -infinity});

  const auto bring_back = [&](auto bound, const auto& original, const auto& current) {
    part.set_bounds(bound.of, bound.side == BoundSide::lower ? original.lower : current.lower,
                    bound.side == BoundSide::upper ? original.upper : current.upper);
  };
  for (const auto bound : conflict.rows) bring_back(bound, program.constraint(bound.of), part.constraint(bound.of));
  for (const auto bound : conflict.columns) bring_back(bound, program.variable(bound.of), part.variable(bound.of));
  return part;
}

}  // namespace netopt
