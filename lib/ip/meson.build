parts = {
  'model': {
    'optimization': '1',
    'sources': files(
      'src/model/semidefinite.cpp',
    ),
  },
  'flow': {
    'in_flow': true,
    'sources': files(
      'src/iteration/dual.cpp',
      'src/iteration/interior_point.cpp',
      'src/iteration/primal.cpp',
      'src/iteration/primal_dual.cpp',
      'src/iteration/projected_step.cpp',
      'src/iteration/start.cpp',
      'src/iteration/stepper.cpp',
      'src/iteration/validate.cpp',
      'src/iteration/warm_start.cpp',
      'src/iteration/workspace.cpp',
      'src/laplacian/approximate_cholesky.cpp',
      'src/laplacian/cholesky.cpp',
      'src/laplacian/laplacian.cpp',
      'src/laplacian/laplacian_solver.cpp',
      'src/laplacian/partial_cholesky.cpp',
      'src/laplacian/support_tree.cpp',
      'src/laplacian/tree_factor.cpp',
      'src/laplacian/tree_preconditioner.cpp',
      'src/network/linear_start.cpp',
      'src/network/network_run.cpp',
      'src/network/purification.cpp',
      'src/network/quadratic_flow.cpp',
      'src/network/relative_interior.cpp',
      'src/network/sifting.cpp',
    ),
  },
  'newton': {
    'in_flow': true,
    'sources': files(
      'src/newton/arc_pricing.cpp',
      'src/newton/clean_flow.cpp',
      'src/newton/newton_flow.cpp',
      'src/newton/newton_step.cpp',
      'src/newton/proximal_dual.cpp',
    ),
  },
  'general': {
    'sources': files(
      'src/general/interior_solve.cpp',
      'src/general/newton_system.cpp',
      'src/general/path_following.cpp',
      'src/general/standard_form.cpp',
    ),
  },
  'semidefinite': {
    'sources': files(
      'src/semidefinite/cones.cpp',
      'src/semidefinite/dense.cpp',
      'src/semidefinite/path_step.cpp',
      'src/semidefinite/predictor_corrector.cpp',
      'src/semidefinite/semidefinite_solve.cpp',
    ),
  },
}
