// Sifting (Bixby, Gregory, Lustig, Marsten and Shanno 1992): solve on a working set of columns, and price the others. A
// round of pricing takes O(m) time for m arcs. Our own is that arcs come in while the interior-point iteration runs,
// each placed on the central path, so that it never starts again.
#pragma once

#include <cstdint>
#include <span>

#include "iteration/program.hpp"
#include "network/relative_interior.hpp"

namespace netopt {

/// The arcs on which the iteration works. In a dense network most arcs end up empty, and they are the dear ones.
/// So start with the cheap arcs, by their reduced costs if there is a guess, and let in others as the potentials call
/// for them.
class ArcWorkingSet {
 public:
  static bool pays_on(const RelativeInterior& whole);

  explicit ArcWorkingSet(const RelativeInterior& whole);

  [[nodiscard]] const SeparableProgram& program() const { return program_; }
  [[nodiscard]] EdgeEnds arcs() const { return {.node_count = program_.rows(), .tail = tail_, .head = head_}; }

  /// What the arcs outside could save at the prices `y`, if none took more than `reach`.
  [[nodiscard]] double gap_outside(std::span<const double> y, double reach) const;
  /// Lets in the arcs of negative reduced cost and those that come nearest to it, and extends `point` to them.
  void widen(Point& point);
  /// The flows and potentials of the working set, from those of the whole network.
  [[nodiscard]] Point restricted(const Point& whole) const;
  /// The flows and potentials of the whole network.
  [[nodiscard]] Point extended(const Point& point) const;

 private:
  [[nodiscard]] double reduced_cost(Id arc, std::span<const double> y) const;
  void admit(Id arc);

  const SeparableProgram& whole_;
  EdgeEnds whole_arcs_;
  Buffer<std::uint8_t> inside_;
  Buffer<Id> origin_;
  Buffer<Id> tail_;
  Buffer<Id> head_;
  SeparableProgram program_;
};

}  // namespace netopt
