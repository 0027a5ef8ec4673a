sources = files(
  'descent_test.cpp',
  'optimality_test.cpp',
)
