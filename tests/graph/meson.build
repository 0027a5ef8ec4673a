sources = files(
  'libraries_test.cpp',
  'model_test.cpp',
  'stopping_test.cpp',
  'traversals_test.cpp',
  'views_test.cpp',
)
