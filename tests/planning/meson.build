sources = files(
  'commodities_test.cpp',
  'congestion_test.cpp',
  'design_test.cpp',
  'plan_test.cpp',
)
