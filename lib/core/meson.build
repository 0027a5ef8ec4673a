sources = files(
  'src/decimal.cpp',
  'src/fraction.cpp',
  'src/support/buffer.cpp',
  'src/support/context.cpp',
  'src/support/exact_sum.cpp',
  'src/support/thread_team.cpp',
  'src/support/user_function.cpp',
  'src/version.cpp',
)
