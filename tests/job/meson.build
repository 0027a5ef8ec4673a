sources = files(
  'job_test.cpp',
  'options_test.cpp',
)
