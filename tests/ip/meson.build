sources = files(
  'dense_test.cpp',
  'general_test.cpp',
)
