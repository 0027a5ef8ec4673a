#pragma once

#include <vector>

#include "domain/implications.hpp"
#include "support/context.hpp"

namespace netopt::ilp {

/// What probing finds besides bounds. It holds for every integer point.
struct ProbingFindings {
  /// A column that equals a function of a binary one.
  struct Tie {
    Id column;
    VariableBound value;
  };
  /// A row with one bound that has this much to spare whenever the literal holds. There is one for a row at most.
  struct Spare {
    Id row;
    Literal literal;
    double amount;
  };

  bool is_feasible = true;
  std::vector<Tie> ties;
  std::vector<Spare> spares;
};

/// Tries both values of the binary columns, and follows each through the rows (Savelsbergh, 1994). What both imply
/// tightens the domain. It stops early where it finds little for its work.
ProbingFindings probe(Domain& domain, Implications& implications, Context& context, std::int64_t patience);

}  // namespace netopt::ilp
