#include <netopt/ip/semidefinite.hpp>

#include <fmt/format.h>

#include <cmath>
#include <utility>

#include <netopt/core/error.hpp>

namespace netopt {

Block SemidefiniteProgram::add_block(BlockShape shape) {
  if (shape.size == 0 || shape.size > 1'000'000'000) throw InvalidInput("a block has between 1 and 1,000,000,000 rows");
  blocks_.push_back(shape);
  return Block(blocks_.size() - 1);
}

Column SemidefiniteProgram::add_variable(double cost) {
  if (!std::isfinite(cost)) throw InvalidInput("a cost must be finite");
  cost_.push_back(cost);
  entries_.emplace_back();
  return Column(cost_.size() - 1);
}

void SemidefiniteProgram::add_entry(Column variable, MatrixEntry entry) {
  if (variable.index() >= variable_count())
    throw InvalidInput(fmt::format("there is no variable {}", variable.index()));
  entries_[variable.index()].push_back(checked(entry));
}

void SemidefiniteProgram::add_constant(MatrixEntry entry) { constant_.push_back(checked(entry)); }

MatrixEntry SemidefiniteProgram::checked(MatrixEntry entry) const {
  if (entry.block.index() >= blocks_.size())
    throw InvalidInput(fmt::format("there is no block {}", entry.block.index()));
  if (entry.row > entry.column) std::swap(entry.row, entry.column);
  const BlockShape& shape = blocks_[entry.block.index()];
  if (entry.column >= shape.size)
    throw InvalidInput(fmt::format("the entry is outside its block of {} rows", shape.size));
  if (shape.diagonal && entry.row != entry.column)
    throw InvalidInput("the entry is off the diagonal of a diagonal block");
  if (!std::isfinite(entry.value)) throw InvalidInput("an entry must be finite");
  return entry;
}

}  // namespace netopt
