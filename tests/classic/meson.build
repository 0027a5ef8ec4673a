sources = files(
  'ellipsoid_test.cpp',
  'exact_simplex_test.cpp',
  'integer_test.cpp',
  'interior_test.cpp',
  'networks_test.cpp',
)
