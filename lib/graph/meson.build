parts = {
  'model': {
    'in_flow': true,
    'sources': files(
      'src/model/flow_problem.cpp',
      'src/model/matrix_view.cpp',
      'src/model/network.cpp',
      'src/traversal/digraph.cpp',
      'src/traversal/traversals.cpp',
    ),
  },
  'flow': {
    'in_flow': true,
    'sources': files(
      'src/flow/feasibility.cpp',
      'src/flow/linear_flow.cpp',
      'src/flow/normal_form.cpp',
      'src/flow/scaled_problem.cpp',
      'src/flow/structure.cpp',
      'src/maxflow/push_relabel.cpp',
      'src/scaling/cost_scaling.cpp',
      'src/scaling/refiner.cpp',
      'src/simplex/core.cpp',
      'src/simplex/crossover.cpp',
      'src/simplex/network_simplex.cpp',
      'src/simplex/path_pricer.cpp',
      'src/simplex/pricing.cpp',
      'src/simplex/regions.cpp',
      'src/trees/forest.cpp',
    ),
  },
  'matrices': {
    'optimization': '2',
    'sources': files(
      'src/model/incidence.cpp',
      'src/model/matrices.cpp',
    ),
  },
  'methods': {
    'sources': files(
      'src/maxflow/boykov_kolmogorov.cpp',
      'src/maxflow/max_flow.cpp',
      'src/maxflow/move_excess.cpp',
      'src/maxflow/pseudoflow.cpp',
      'src/paths/bidirectional_dijkstra.cpp',
      'src/paths/path_search.cpp',
      'src/repair/out_of_kilter.cpp',
      'src/selection/hungarian.cpp',
      'src/selection/spanning_tree.cpp',
      'src/trees/spanning_forest.cpp',
    ),
  },
  'transport': {
    'optimization': '2',
    'sources': files(
      'src/transport/dual_estimate.cpp',
      'src/transport/matrix_pricing.cpp',
      'src/transport/restricted_problem.cpp',
      'src/transport/sifting.cpp',
      'src/transport/whole_amounts.cpp',
    ),
  },
  'lemon': {
    'uses': [lemon_dep.partial_dependency(compile_args: true, includes: true)],
    'optimization': '2',
    'sources': files(
      'src/selection/lemon_methods.cpp',
    ),
  },
  'analysis': {
    'optimization': '2',
    'sources': files(
      'src/analysis/contraction.cpp',
      'src/analysis/detours.cpp',
      'src/analysis/margins.cpp',
      'src/analysis/routes.cpp',
      'src/analysis/sensitivity.cpp',
      'src/analysis/tree_detours.cpp',
    ),
  },
}
