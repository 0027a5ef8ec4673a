# A project that uses netopt. Put a copy of netopt, or a link to one, at subprojects/netopt.
project('parent', 'cpp', default_options: ['cpp_std=c++20'])

executable('plan', 'plan.cpp', dependencies: dependency('netopt', fallback: 'netopt'))
