parts = {
  'flow': {
    'in_flow': true,
    'sources': files(
      'src/flow/absorb.cpp',
      'src/flow/solve.cpp',
    ),
  },
  'networks': {
    'optimization': '2',
    'sources': files(
      'src/flow/convex_flow.cpp',
      'src/flow/flow_solver.cpp',
      'src/flow/incremental_flow.cpp',
      'src/flow/warm_solve.cpp',
      'src/network/bipartite.cpp',
      'src/network/max_flow.cpp',
      'src/network/paths.cpp',
      'src/network/selections.cpp',
    ),
  },
  'programs': {
    'optimization': '2',
    'sources': files(
      'src/knapsack/solve.cpp',
      'src/program/as_network.cpp',
      'src/program/circulation.cpp',
      'src/program/classic_methods.cpp',
      'src/program/completion.cpp',
      'src/program/conflict.cpp',
      'src/program/continuous.cpp',
      'src/program/far_bounds.cpp',
      'src/program/integer.cpp',
      'src/program/lagrangian.cpp',
      'src/program/parametric.cpp',
      'src/program/quadratic_ray.cpp',
      'src/program/sensitivity.cpp',
      'src/program/solve.cpp',
      'src/program/to_program.cpp',
      'src/semidefinite/solve.cpp',
    ),
  },
}
