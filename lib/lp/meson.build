parts = {
  'model': {
    'optimization': '2',
    'sources': files(
      'src/program/expression.cpp',
      'src/program/program.cpp',
    ),
  },
  'ldl': {
    'in_flow': true,
    'sources': files(
      'src/ldl/sparse_ldl.cpp',
      'src/ldl/supernodes.cpp',
      'src/program/sparse_matrix.cpp',
    ),
  },
  'simplex': {
    'sources': files(
      'src/analysis/dual.cpp',
      'src/analysis/isolate.cpp',
      'src/analysis/ranging.cpp',
      'src/crossover/crossover.cpp',
      'src/lu/basis_factor.cpp',
      'src/lu/factorize.cpp',
      'src/lu/markowitz.cpp',
      'src/lu/triangle.cpp',
      'src/program/convexity.cpp',
      'src/program/problem.cpp',
      'src/program/scaling.cpp',
      'src/simplex/dual_ratio_test.cpp',
      'src/simplex/dual_simplex.cpp',
      'src/simplex/primal_simplex.cpp',
      'src/simplex/simplex.cpp',
      'src/simplex/tableau.cpp',
    ),
  },
  'multiprecision': {
    'optimization': '2',
    'sources': files(
      'src/multiprecision/big_factor.cpp',
      'src/multiprecision/big_float.cpp',
      'src/multiprecision/lemke.cpp',
    ),
  },
  'presolve': {
    'optimization': '2',
    'sources': files(
      'src/presolve/columns.cpp',
      'src/presolve/dominance.cpp',
      'src/presolve/linked_matrix.cpp',
      'src/presolve/parallel.cpp',
      'src/presolve/presolve.cpp',
      'src/presolve/reducer.cpp',
      'src/presolve/rows.cpp',
      'src/presolve/slacks.cpp',
      'src/presolve/substitution.cpp',
    ),
  },
}
