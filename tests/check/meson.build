sources = files(
  'flow_check_test.cpp',
  'program_check_test.cpp',
)
