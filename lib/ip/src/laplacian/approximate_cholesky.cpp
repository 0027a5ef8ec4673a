// Randomized approximate Cholesky factorization, after Kyng and Sachdeva (2016) and Gao, Kyng and Spielman (2023).
//
// Eliminating a node joins all its neighbours to each other. Instead of that clique, a random tree on the neighbours
// is added, with the clique as its expected value. So the graph never gains edges, and the factor of m edges has
// about m log m entries. A clique of up to three nodes has no more edges than it replaces, and is added whole. The node
// with the most edges is the ground, whose edges only add to the diagonal and are never sampled. So the factor of a
// chain or a ladder around one hub is exact. The sampling of the edges beforehand and the sweeps by degree are our own.
#include <algorithm>
#include <array>
#include <bit>
#include <numeric>

#include "iteration/loops.hpp"
#include "laplacian/elimination_graph.hpp"
#include "laplacian/preconditioner.hpp"
#include "laplacian/support_tree.hpp"
#include "support/random.hpp"

namespace netopt {
namespace {

using Neighbour = EliminationGraph::Neighbour;

class ApproximateCholesky : public LaplacianPreconditioner {
 public:
  ApproximateCholesky(const Laplacian& laplacian, std::int64_t seed, Context& context)
      : laplacian_(laplacian), context_(context), random_(static_cast<std::uint64_t>(seed)) {
    const EdgeEnds ends = laplacian.ends();
    degree_.assign(ends.node_count, 0);
    for (const std::span<const Id> nodes : {ends.tail, ends.head}) {
      for (const Id node : nodes) ++degree_[node];
    }
    ground_ = static_cast<Id>(std::ranges::max_element(degree_) - degree_.begin());
  }

  void factor() override {
    sample_edges();
    load_graph();
    columns_.clear();
    entries_ = 0;
    remaining_.resize(laplacian_.node_count());
    std::iota(remaining_.begin(), remaining_.end(), 0);
    // Sweeps over the nodes of low degree do about as well as always taking the lowest, and need no queue.
    constexpr double low_share_of_mean = 0.8;
    while (!remaining_.empty()) {
      std::size_t total_degree = 0;
      for (const Id node : remaining_) total_degree += graph_.degree(node);
      const auto mean = static_cast<double>(total_degree) / static_cast<double>(remaining_.size());
      Id least = no_id;
      for (const Id node : remaining_) least = std::min(least, graph_.degree(node));
      const Id low_degree = std::max({least, most_for_a_clique, static_cast<Id>(low_share_of_mean * mean)});
      vectorized(context_.instructions(), [&] {
        std::erase_if(remaining_, [&](Id node) {
          if (graph_.degree(node) > low_degree) return false;
          eliminate(node);
          return true;
        });
      });
    }
  }

  void solve(std::span<double> values) override {
    for (double& value : values) value *= scale_;
    std::size_t i = 0;
    for (const Column& column : columns_) {
      const double value = values[column.node] *= column.inverse_pivot;
      for (const std::size_t end = i + column.length; i < end; ++i) values[entry_[i].node] += entry_[i].weight * value;
    }
    for (std::size_t k = columns_.size(); k-- > 0;) {
      const Column& column = columns_[k];
      double sum = 0;
      for (const std::size_t begin = i - column.length; i > begin;) {
        --i;
        sum += entry_[i].weight * values[entry_[i].node];
      }
      values[column.node] += column.inverse_pivot * sum;
    }
  }

 private:
  static constexpr Id few = 64;    ///< Up to this many neighbours, counting beats sorting and bisection.
  static constexpr Id group = 16;  ///< The lanes of a vector.
  static constexpr Id most_for_a_clique = 3;

  enum class Choice : std::uint8_t { dropped, sampled, kept };
  struct Column {
    Id node;
    Id length;
    double inverse_pivot;
  };

  /// What a light edge must weigh to matter to one of its ends.
  [[nodiscard]] double weight_that_matters(Id edge) const {
    constexpr double samples_at_a_node = 24;
    const std::span diagonal = laplacian_.diagonal();
    return smaller(diagonal[laplacian_.ends().tail[edge]], diagonal[laplacian_.ends().head[edge]]) / samples_at_a_node;
  }

  /// Keeps a heaviest spanning forest, and the edges that matter. Each other edge is kept with a chance in proportion
  /// to its weight, and then stands for those that are not.
  void sample_edges() {
    const std::span weights = laplacian_.weights();
    constexpr std::size_t sparse_degree = 3;  // Edges for each node, among which a sample would save too little.
    choice_.assign(weights.size(), Choice::kept);
    if (weights.size() <= sparse_degree * laplacian_.node_count()) return;
    for (Id edge = 0; edge < weights.size(); ++edge)
      choice_[edge] =
          weights[edge] > random_.fraction() * weight_that_matters(edge) ? Choice::sampled : Choice::dropped;
    for (const Id edge : trees_.build(laplacian_, {}).forest.parent_edge) {
      if (edge != no_id) choice_[edge] = Choice::kept;
    }
  }

  void load_graph() {
    const EdgeEnds ends = laplacian_.ends();
    const std::span weights = laplacian_.weights();
    // Near the 127 of a float, which leaves most of its range to the light edges.
    constexpr int top_exponent = 100;
    constexpr double least_diagonal = 1e-200;  // Keeps the scale finite.
    scale_ = std::ldexp(1, top_exponent - std::ilogb(std::max(max_norm(laplacian_.diagonal()), least_diagonal)));
    to_ground_.assign(ends.node_count, 0);
    degree_.assign(ends.node_count, 0);
    for (Id edge = 0; edge < weights.size(); ++edge) {
      const bool is_grounded = ends.tail[edge] == ground_ || ends.head[edge] == ground_;
      if (is_grounded) to_ground_[ends.other_end(edge, ground_)] = scale_ * weights[edge];
      if (is_grounded || weights[edge] == 0) choice_[edge] = Choice::dropped;
      const auto count = static_cast<Id>(choice_[edge] != Choice::dropped);
      degree_[ends.tail[edge]] += count;
      degree_[ends.head[edge]] += count;
    }
    graph_.reset(degree_);
    std::size_t kept = 0;
    for (Id edge = 0; edge < weights.size(); ++edge) {
      if (choice_[edge] == Choice::dropped) continue;
      const double least = choice_[edge] == Choice::sampled ? weight_that_matters(edge) : 0;
      graph_.add_edge(ends.tail[edge], ends.head[edge], static_cast<float>(scale_ * larger(weights[edge], least)));
      ++kept;
    }
    // Growing would need the old and the new memory at once.
    constexpr std::size_t entries_for_each_edge = 4;
    entry_.reserve(entries_for_each_edge * kept);
    columns_.reserve(ends.node_count);
  }

  void eliminate(Id node) {
    const std::span unsorted = graph_.remove(node);
    const Id count = count_of(unsorted);
    context_.spend(count);
    if (entry_.size() < entries_ + count) entry_.resize(entries_ + count);
    const std::span neighbours = std::span(entry_).subspan(entries_, count);
    entries_ += count;
    sort_by_weight(unsorted, neighbours);

    if (heavier_.size() < count) heavier_.resize(count);
    double pivot = 0;
    for (Id i = count; i-- > 0;) {
      heavier_[i] = static_cast<float>(pivot);
      pivot += neighbours[i].weight;
    }
    pivot += to_ground_[node];
    const double inverse_pivot = pivot > 0 ? 1 / pivot : 0;
    columns_.push_back({.node = node, .length = count, .inverse_pivot = inverse_pivot});
    if (const double share = to_ground_[node] * inverse_pivot; share > 0) {
      for (const Neighbour& neighbour : neighbours) to_ground_[neighbour.node] += share * neighbour.weight;
    }
    count <= most_for_a_clique ? add_clique(neighbours, inverse_pivot) : add_random_tree(neighbours, inverse_pivot);
  }

  void add_clique(std::span<const Neighbour> neighbours, double inverse_pivot) {
    for (Id i = 0; i < neighbours.size(); ++i) {
      for (const Neighbour& heavier : neighbours.subspan(i + 1)) {
        graph_.add_edge(neighbours[i].node, heavier.node,
                        static_cast<float>(neighbours[i].weight * (heavier.weight * inverse_pivot)));
      }
    }
  }

  /// Each neighbour is joined to one of the heavier, chosen by weight.
  void add_random_tree(std::span<const Neighbour> neighbours, double inverse_pivot) {
    const Id count = count_of(neighbours);
    for (Id i = 0; i + 1 < count; ++i) {
      const auto mark = static_cast<float>(random_.fraction()) * heavier_[i];
      Id j = 0;
      if (count <= few) {
        Id above = 0;
        for (Id k = 0; k < count; ++k) above += static_cast<Id>(heavier_[k] > mark);
        j = std::max(i + 1, above);
      } else {
        j = static_cast<Id>(
            std::lower_bound(heavier_.begin() + i + 1, heavier_.begin() + count - 1, mark, std::greater()) -
            heavier_.begin());
      }
      graph_.add_edge(neighbours[i].node, neighbours[j].node,
                      static_cast<float>(neighbours[i].weight * (heavier_[i] * inverse_pivot)));
    }
  }

  /// Few items are sorted fastest by counting the lighter ones, in vector instructions and without a branch.
  static void sort_by_weight(std::span<const Neighbour> items, std::span<Neighbour> sorted) {
    if (items.size() > few) {
      std::ranges::partial_sort_copy(items, sorted, {}, &Neighbour::weight, &Neighbour::weight);
      return;
    }
    std::array<std::int32_t, few> key{};
    const Id count = count_of(items);
    for (Id i = 0; i < count; ++i)
      key[i] = static_cast<std::int32_t>((std::bit_cast<Id>(items[i].weight) & ~(few - 1)) | i);
    std::array<Id, few> rank{};
    for (Id first = 0; first < count; first += group) {
      for (Id k = 0; k < count; ++k) {
#pragma omp simd
        for (std::size_t i = first; i < std::size_t{first} + group; ++i) rank[i] += static_cast<Id>(key[k] < key[i]);
      }
    }
    for (Id i = 0; i < count; ++i) sorted[rank[i]] = items[i];
  }

  const Laplacian& laplacian_;
  Context& context_;
  Random random_;
  double scale_ = 1;  ///< Brings the weights into the range of a float.
  SupportTreeBuilder trees_;
  Id ground_ = 0;
  Vector to_ground_;
  Buffer<Choice> choice_;
  Buffer<Id> degree_;
  EliminationGraph graph_;
  std::vector<Id> remaining_;
  Buffer<float> heavier_;
  Buffer<Column> columns_;
  Buffer<Neighbour> entry_;
  std::size_t entries_ = 0;
};

}  // namespace

std::unique_ptr<LaplacianPreconditioner> approximate_cholesky(const Laplacian& laplacian, std::int64_t seed,
                                                              Context& context) {
  return std::make_unique<ApproximateCholesky>(laplacian, seed, context);
}

}  // namespace netopt
