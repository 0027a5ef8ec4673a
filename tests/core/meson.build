sources = files(
  'context_test.cpp',
  'decimal_test.cpp',
  'fraction_test.cpp',
  'resources_test.cpp',
)
