sources = files(
  'flow_check_test.cpp',
  'iteration_test.cpp',
  'laplacian_test.cpp',
  'leading_bits_test.cpp',
  'linear_methods_test.cpp',
  'newton_test.cpp',
  'numbers_test.cpp',
  'parts_test.cpp',
  'quadratic_flow_test.cpp',
  'simplex_starts_test.cpp',
  'solve_test.cpp',
  'wide_range_test.cpp',
)
