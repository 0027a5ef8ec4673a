sources = files(
  'branch_and_cut_test.cpp',
  'cuts_test.cpp',
  'knapsack_test.cpp',
)
