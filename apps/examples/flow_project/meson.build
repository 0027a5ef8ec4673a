# A project that needs only minimum-cost flows. Put a copy of netopt, or a link to one, at subprojects/netopt.
project('flow', 'cpp', default_options: ['cpp_std=c++20'])

executable('flow', 'flow.cpp', dependencies: dependency('netopt-flow', fallback: 'netopt'))
