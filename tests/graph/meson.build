sources = files(
  'libraries_test.cpp',
  'linear_methods_test.cpp',
  'model_test.cpp',
  'parts_test.cpp',
  'stopping_test.cpp',
  'traversals_test.cpp',
  'views_test.cpp',
)
