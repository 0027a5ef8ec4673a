sources = files(
  'src/decimal.cpp',
  'src/support/buffer.cpp',
  'src/support/context.cpp',
  'src/support/exact_sum.cpp',
  'src/support/thread_team.cpp',
  'src/version.cpp',
)
