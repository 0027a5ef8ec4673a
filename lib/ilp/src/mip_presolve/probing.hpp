// Probing (Savelsbergh, 1994): sets each binary column to 0 and to 1, and propagates. That fixes columns, tightens
// bounds, finds implications and aggregations, and reduces coefficients. Each column costs two propagations, so the
// whole is quadratic at worst, and is cut short where it finds little for its work.
#pragma once

#include <vector>

#include "domain/implications.hpp"
#include "support/context.hpp"

namespace netopt::ilp {

/// What probing finds besides bounds. It holds for every integer point.
struct ProbingFindings {
  /// A column that equals a function of a binary one.
  struct Aggregation {
    Id column;
    VariableBound value;
  };
  /// A row with one bound that has this much to spare whenever the literal holds. There is one for a row at most.
  struct CoefficientReduction {
    Id row;
    Literal literal;
    double amount;
  };

  bool is_feasible = true;
  std::vector<Aggregation> aggregations;
  std::vector<CoefficientReduction> reductions;
};

/// What both values of a column imply tightens the domain. `patience` is the work that it may spend without a finding.
ProbingFindings probe(Domain& domain, Implications& implications, Context& context, std::int64_t patience);

}  // namespace netopt::ilp
