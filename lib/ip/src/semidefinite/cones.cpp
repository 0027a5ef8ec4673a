#include "semidefinite/cones.hpp"

#include <algorithm>

namespace netopt::sdp {

std::vector<Cone> cones_of(const SemidefiniteProgram& program) {
  std::vector<Cone> cones;
  std::vector<std::size_t> first_cone;
  for (const auto [size, diagonal] : program.blocks()) {
    first_cone.push_back(cones.size());
    cones.resize(cones.size() + (diagonal ? size : 1), {.size = diagonal ? 1 : static_cast<Id>(size)});
  }
  const auto place = [&](const MatrixEntry& entry, const auto& list_in) {
    if (entry.value == 0) return;
    const std::size_t offset = program.blocks()[entry.block.index()].diagonal ? entry.row : 0;
    std::vector<Entry>& list = list_in(cones[first_cone[entry.block.index()] + offset]);
    const auto row = static_cast<Id>(entry.row - offset);
    const auto column = static_cast<Id>(entry.column - offset);
    list.push_back({row, column, entry.value});
    if (row != column) list.push_back({column, row, entry.value});
  };
  for (const MatrixEntry& entry : program.constant()) place(entry, [](Cone& cone) -> auto& { return cone.constant; });
  for (const Column variable : program.variables()) {
    const auto own_entries = [&](Cone& cone) -> auto& {
      if (cone.pieces.empty() || cone.pieces.back().variable != variable.index())
        cone.pieces.push_back({variable.index()});
      return cone.pieces.back().entries;
    };
    for (const MatrixEntry& entry : program.entries(variable)) place(entry, own_entries);
  }
  for (Cone& cone : cones) {
    std::ranges::stable_sort(cone.pieces, std::greater(), [](const Piece& piece) { return piece.entries.size(); });
    for (Piece& piece : cone.pieces) {
      std::ranges::stable_sort(piece.entries, {}, &Entry::row);
      for (const Entry& entry : piece.entries) {
        if (piece.rows.empty() || piece.rows.back() != entry.row) piece.rows.push_back(entry.row);
      }
    }
  }
  return cones;
}

}  // namespace netopt::sdp
