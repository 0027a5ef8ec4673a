// Clique cuts on the conflict graph (Atamturk, Nemhauser and Savelsbergh, 2000): of literals that exclude each other in
// pairs, at most one holds. A heavy clique is grown greedily from each fractional literal, and then extended with
// literals at 0. For k literals that is O(k^2) operations on bit sets, within a limit on the work.
#include <algorithm>
#include <bitset>
#include <set>

#include "cuts/separation.hpp"

namespace netopt::ilp {
namespace {

/// For each round, which is some milliseconds.
constexpr std::int64_t clique_work_limit = 3'000'000;
/// A lighter clique is violated too little to repay its extension.
constexpr double min_clique_weight = 1.02;
/// The cut pool might refuse a longer cut as too dense.
constexpr std::size_t max_clique_size = 300;
/// The conflict graph is a square matrix of bits, which stays in the cache at this size.
constexpr std::size_t max_literals = 1024;
using LiteralSet = std::bitset<max_literals>;

class CliqueSearch {
 public:
  explicit CliqueSearch(Separation& separation)
      : separation_(separation), known_(separation.implications), number_(known_.excludes.size(), no_id) {
    for (Id code = 0; code < number_.size(); ++code) {
      const Literal literal{code};
      const bool is_fractional = is_clearly_fractional(literal.at(separation.x));
      if (is_fractional && separation.domain.is_binary(literal.column())) literals_.push_back(literal);
    }
    std::ranges::stable_sort(literals_, std::greater(), [&](Literal literal) {
      return known_.cliques_of[literal.code].empty() && known_.excludes[literal.code].empty()
                 ? 0
                 : literal.at(separation.x);
    });
    literals_.resize(std::min(literals_.size(), max_literals));
    for (Id k = 0; k < literals_.size(); ++k) number_[literals_[k].code] = k;
    connect();
  }

  void run() {
    std::set<std::vector<Id>> offered;
    const std::int64_t work_limit = separation_.work + clique_work_limit;
    for (Id first = 0; first < literals_.size() && separation_.work < work_limit; ++first) {
      std::vector<Id> clique{literals_[first].code};
      double weight = literals_[first].at(separation_.x);
      LiteralSet open = conflicts_[first];
      for (Id k = 0; k < literals_.size(); ++k) {
        if (!open[k]) continue;
        open &= conflicts_[k];
        clique.push_back(literals_[k].code);
        weight += literals_[k].at(separation_.x);
      }
      separation_.work += std::ssize(literals_);
      std::ranges::sort(clique);
      if (weight > min_clique_weight && offered.insert(clique).second) offer(extended(std::move(clique)));
    }
  }

 private:
  void connect() {
    conflicts_.resize(literals_.size());
    std::vector<std::vector<Id>> members(known_.cliques.size());
    for (Id k = 0; k < literals_.size(); ++k) {
      for (const Id clique : known_.cliques_of[literals_[k].code]) members[clique].push_back(k);
      for (const Literal other : known_.excludes[literals_[k].code]) {
        if (const Id l = number_[other.code]; l != no_id) conflicts_[k][l] = conflicts_[l][k] = true;
      }
    }
    for (const std::vector<Id>& clique : members) {
      LiteralSet all;
      for (const Id k : clique) all[k] = true;
      for (const Id k : clique) conflicts_[k] |= all;
    }
    for (Id k = 0; k < literals_.size(); ++k) conflicts_[k][k] = false;
  }

  /// Keeps those of `open` that a row puts in conflict with the literal.
  void keep_conflicts(std::vector<Id>& open, Id code) {
    std::vector<bool> shares(known_.cliques.size());
    for (const Id clique : known_.cliques_of[code]) shares[clique] = true;
    separation_.work += 8 * std::ssize(open) + std::ssize(shares) / 64;
    std::erase_if(open, [&](Id other) {
      return other == code || std::ranges::none_of(known_.cliques_of[other], [&](Id clique) { return shares[clique]; });
    });
  }

  /// With literals that are 0 at the point, which would otherwise be the next to slip through.
  std::vector<Id> extended(std::vector<Id> clique) {
    std::vector<Id> open;
    for (const Id row_clique : known_.cliques_of[clique.front()]) {
      for (const Id code : known_.cliques[row_clique].index) {
        if (number_[code] == no_id) open.push_back(code);
      }
    }
    separation_.work += 10 * std::ssize(open);
    for (std::size_t k = 1; k < clique.size() && !open.empty(); ++k) keep_conflicts(open, clique[k]);
    while (!open.empty() && clique.size() < max_clique_size) keep_conflicts(open, clique.emplace_back(open.back()));
    return clique;
  }

  void offer(const std::vector<Id>& clique) {
    double bound = 1;
    for (const Id code : clique) {
      const Literal literal{code};
      separation_.add_term(literal.column(), literal.value() ? 1 : -1);
      if (!literal.value()) --bound;
    }
    separation_.offer(bound);
  }

  Separation& separation_;
  const Implications& known_;
  std::vector<Literal> literals_;  ///< The fractional ones, the truest first.
  std::vector<Id> number_;         ///< Of each literal among those.
  std::vector<LiteralSet> conflicts_;
};

}  // namespace

void separate_clique_cuts(Separation& separation) { CliqueSearch(separation).run(); }

}  // namespace netopt::ilp
