parts = {
  'networks': {
    'optimization': '1',
    'sources': files(
      'src/networks/edmonds_karp.cpp',
      'src/networks/exact_network.cpp',
      'src/networks/network_simplex.cpp',
      'src/networks/paths.cpp',
      'src/networks/solve.cpp',
    ),
  },
  'programs': {
    'optimization': '1',
    # The linker keeps one copy of each template function. In a namespace of their own, these slow copies of Eigen's
    # kernels cannot stand in for those of the semidefinite method. No type of Eigen's leaves this part.
    'arguments': ['-DEigen=LightlyOptimizedEigen'],
    'sources': files(
      'src/ellipsoid/ellipsoid_method.cpp',
      'src/ellipsoid/khachiyan.cpp',
      'src/exact/basis.cpp',
      'src/exact/exact_simplex.cpp',
      'src/exact/form.cpp',
      'src/exact/polyhedron.cpp',
      'src/exact/rounding.cpp',
      'src/integer/branch_and_bound.cpp',
      'src/integer/gomory.cpp',
      'src/integer/knapsack_table.cpp',
      'src/integer/tour_tree.cpp',
      'src/interior/complementarity.cpp',
      'src/interior/karmarkar.cpp',
    ),
  },
}
