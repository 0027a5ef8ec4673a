parts = {
  'base': {
    'in_flow': true,
    'arguments': ['-DNETOPT_VERSION="@0@"'.format(meson.project_version())],
    'sources': files(
      'src/decimal.cpp',
      'src/platform/pages.cpp',
      'src/platform/resources.cpp',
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
      'src/platform/files.cpp',
      'src/platform/process.cpp',
      'src/support/user_function.cpp',
      'src/text.cpp',
    ),
  },
}
