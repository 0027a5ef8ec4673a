sources = files(
  'dimacs_test.cpp',
  'files_test.cpp',
  'format_test.cpp',
  'fuzz_samples_test.cpp',
  'graph_files_test.cpp',
  'json_writer_test.cpp',
  'plain_matrix_test.cpp',
  'program_files_test.cpp',
  'solution_test.cpp',
  'tables_test.cpp',
  'tsplib_test.cpp',
  '../fuzz/readers.cpp',
)
