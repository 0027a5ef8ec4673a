sources = files(
  'dense_test.cpp',
  'general_test.cpp',
  'iteration_test.cpp',
  'laplacian_test.cpp',
  'quadratic_flow_test.cpp',
)
