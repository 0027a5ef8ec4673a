sources = files(
  'big_m_test.cpp',
  'branch_and_cut_test.cpp',
  'cuts_test.cpp',
  'knapsack_test.cpp',
  'lattice_test.cpp',
)
