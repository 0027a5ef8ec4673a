// The variants of the interior-point method. The defaults need no tuning: docs/interior-point.md has the formulas,
// and measurements for those who study the method.
#pragma once

#include <cstdint>
#include <optional>

#include <netopt/core/names.hpp>
#include <netopt/core/observer.hpp>

namespace netopt {

/// Which variables take Newton steps. The others are estimated afresh in each iteration.
enum class NewtonDirection : std::uint8_t { primal_dual, primal, dual };

template <>
struct Names<NewtonDirection> {
  static constexpr std::array values{"primal-dual", "primal", "dual"};
};

/// Where a step aims.
enum class Centering : std::uint8_t {
  predictor_corrector,  ///< Mehrotra's: as far as a trial step suggests. Primal and dual take `barrier`.
  barrier,              ///< At the point of the central path that the `BarrierRule` names.
  affine,               ///< Affine scaling: straight at the optimum.
};

template <>
struct Names<Centering> {
  static constexpr std::array values{"predictor-corrector", "barrier", "affine"};
};

/// The factor by which `Centering::barrier` tries to shrink the gap.
enum class BarrierRule : std::uint8_t {
  constant,   ///< `barrier_factor`.
  last_step,  ///< The longer the last step, the smaller.
  gap_ratio,  ///< The square of the factor that the last step achieved.
};

template <>
struct Names<BarrierRule> {
  static constexpr std::array values{"constant", "last-step", "gap-ratio"};
};

/// Whether the primal and the dual step have the same length, and whether they may go past the Newton point.
enum class StepMode : std::uint8_t { equal, equal_long, separate, separate_long };

template <>
struct Names<StepMode> {
  static constexpr std::array values{"equal", "equal-long", "separate", "separate-long"};
};

/// Y0 to Y3. With quadratic costs, `automatic` starts flows and potentials near the optimum of the linear costs. It is
/// `zero` if there are none, if another start option is set, or if the steps are not primal-dual predictor-corrector.
enum class PotentialStart : std::uint8_t { zero, least_squares, scaled_supplies, regularized, automatic };

template <>
struct Names<PotentialStart> {
  static constexpr std::array values{"zero", "least-squares", "scaled-supplies", "regularized", "auto"};
};

/// X0 to X4.
enum class FlowStart : std::uint8_t { constant, cheaper_bound, least_norm, regularized, centered };

template <>
struct Names<FlowStart> {
  static constexpr std::array values{"constant", "cheaper-bound", "least-norm", "regularized", "centered"};
};

/// S0 to S3. The last chooses the flows too.
enum class SlackStart : std::uint8_t { feasible, centered, feasible_balanced, feasible_centered };

template <>
struct Names<SlackStart> {
  static constexpr std::array values{"feasible", "centered", "feasible-balanced", "feasible-centered"};
};

/// For the conjugate gradients. `bct` is a brother-connected tree.
enum class Preconditioner : std::uint8_t {
  automatic,
  diagonal,
  tree,
  tree_diagonal,
  bct,
  bct_diagonal,
  approximate_cholesky,
  cholesky,
};

template <>
struct Names<Preconditioner> {
  static constexpr std::array values{
      "auto", "diagonal", "tree", "tree-diagonal", "bct", "bct-diagonal", "approximate-cholesky", "cholesky"};
};

enum class TreeRule : std::uint8_t { kruskal, prim };

template <>
struct Names<TreeRule> {
  static constexpr std::array values{"kruskal", "prim"};
};

/// A threshold that is left empty is taken from the scale of the data.
struct InteriorStartOptions {
  PotentialStart potentials = PotentialStart::automatic;
  FlowStart flows = FlowStart::constant;
  SlackStart slacks = SlackStart::feasible_centered;
  std::optional<double> potential_threshold{};
  /// For `FlowStart::constant`, a value from -0.5 up to 0 means that share of each capacity.
  std::optional<double> flow_threshold{};
  std::optional<double> slack_threshold{};
};

struct LinearSystemOptions {
  Preconditioner preconditioner = Preconditioner::automatic;
  TreeRule tree = TreeRule::kruskal;
  /// How much of the other arcs' weight `tree_diagonal` and `bct_diagonal` add to the diagonal.
  double diagonal_share = 1;
  /// The imbalance that a system may leave, as a share of what the iteration can afford.
  double tolerance = 0.1;
  /// For `approximate_cholesky`.
  std::int64_t seed = 1;
};

/// The state after an iteration, and the work that it took. Row 0 is the starting point.
struct IterationRecord {
  std::int64_t iteration = 0;
  double objective = 0;
  double bound = 0;
  double primal_residual = 0;  ///< Relative, like the next.
  double dual_residual = 0;
  double barrier = 0;  ///< The mu that the step aimed at.
  double primal_step = 0;
  double dual_step = 0;
  std::int64_t cg_iterations = 0;
  Preconditioner preconditioner = Preconditioner::automatic;
};

struct InteriorPointOptions {
  NewtonDirection direction = NewtonDirection::primal_dual;
  Centering centering = Centering::predictor_corrector;
  /// The most corrector steps in an iteration. One that shortens the step is dropped, unless it is the first.
  int corrections = 1;

  BarrierRule barrier_rule = BarrierRule::constant;
  double barrier_factor = 0.3;
  /// The mu of the first iteration, if not by the rule.
  std::optional<double> initial_barrier{};

  StepMode step_mode = StepMode::equal;
  /// The fraction to the boundary: how far a step goes towards it.
  double step_factor = 0.9995;
  /// The same for the trial step of `predictor_corrector`.
  double trial_step_factor = 1;
  /// Stay further from the boundary when it is near, that is, when steps are short.
  bool dynamic_step = true;

  /// Sifting: on a dense network, start with the cheap arcs alone, and add others as they are needed.
  bool sift_arcs = true;

  InteriorStartOptions start{};
  LinearSystemOptions linear_system{};

  /// Relative. The check of the answer allows 1e-8, or these if they are greater.
  double gap_tolerance = 1e-8;
  double feasibility_tolerance = 1e-8;
  /// No variable that must be positive falls below this.
  double floor = 1e-100;
  /// Past this, the solve ends with `Status::limit`.
  int iteration_limit = 500;
  /// The method has stalled, and fails, if in `stall_iterations` neither the gap nor a residual has fallen below
  /// `stall_factor` times its least value so far.
  double stall_factor = 0.9;
  int stall_iterations = 30;

  Observer<IterationRecord> trace{};

  /// Step past the boundary where few arcs are in the way, and put those back inside. This applies only while
  /// `centering` and the options for the length of a step have their default values.
  bool project_steps = true;
};

}  // namespace netopt
