sources = files(
  'program_check_test.cpp',
)
