sources = files(
  'basis_factor_test.cpp',
  'multiprecision_test.cpp',
  'presolve_test.cpp',
  'program_test.cpp',
)
