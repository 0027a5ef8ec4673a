sources = files(
  'generate_test.cpp',
)
