parts = {
  'base': {
    'in_flow': true,
    'arguments': ['-DNETOPT_VERSION="@0@"'.format(meson.project_version())],
    'sources': files(
      'src/decimal.cpp',
      'src/support/buffer.cpp',
      'src/support/context.cpp',
      'src/support/exact_sum.cpp',
      'src/support/thread_team.cpp',
      'src/version.cpp',
    ),
  },
  'extras': {
    'optimization': '2',
    'sources': files(
      'src/fraction.cpp',
      'src/support/user_function.cpp',
      'src/text.cpp',
    ),
  },
}
