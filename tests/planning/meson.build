sources = files(
  'commodities_test.cpp',
  'design_test.cpp',
  'plan_test.cpp',
)
