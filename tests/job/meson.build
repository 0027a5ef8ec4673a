sources = files(
  'dimacs_output_test.cpp',
  'job_test.cpp',
  'matrix_test.cpp',
  'options_test.cpp',
)
