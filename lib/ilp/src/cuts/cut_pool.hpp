// Cut selection by efficacy, which is the distance by which a cut removes the point, with a filter on parallelism
// (Achterberg, 2007). Our own: the score also favours sparse cuts.
#pragma once

#include <span>
#include <vector>

#include "search/relaxation.hpp"

namespace netopt::ilp {

/// The cuts that are known but not in the relaxation. One that no point has violated for a while is forgotten.
class CutPool {
 public:
  /// Only if the point clearly violates it, and it is not too dense.
  bool add(Cut cut, std::span<const double> x);
  /// For those that have left the relaxation.
  void take_back(std::vector<Cut> cuts);
  /// Takes out up to `most` of those of the best score, leaving any that is nearly parallel to a better one.
  std::vector<Cut> select(std::span<const double> x, std::size_t most);

 private:
  struct Member {
    Cut cut;
    double norm;
    int age = 0;
    double score = 0;
  };

  static Member member_for(Cut cut);

  std::vector<Member> members_;
};

}  // namespace netopt::ilp
