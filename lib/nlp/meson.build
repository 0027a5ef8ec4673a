parts = {
  'descent': {
    'optimization': '1',
    # As in lib/classic: these slow copies of Eigen's kernels must not stand in for the semidefinite method's.
    'arguments': ['-DEigen=LightlyOptimizedEigen'],
    'sources': files(
      'src/descent/descend.cpp',
      'src/descent/frank_wolfe.cpp',
      'src/descent/line_search.cpp',
      'src/descent/one_variable.cpp',
      'src/descent/projected_gradient.cpp',
      'src/descent/unconstrained.cpp',
      'src/function/evaluator.cpp',
      'src/function/optimality.cpp',
      'src/function/projection.cpp',
    ),
  },
}
