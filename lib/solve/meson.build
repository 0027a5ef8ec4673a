sources = files(
  'src/check/check.cpp',
  'src/check/exact_flow.cpp',
  'src/check/no_optimum.cpp',
  'src/check/real_flow.cpp',
  'src/flow/absorb.cpp',
  'src/flow/solve.cpp',
)
