# A project that uses netopt. Put a copy of netopt, or a link to one, at subprojects/netopt.
project('parent', 'cpp', default_options: ['cpp_std=c++20'])

executable('plan', 'plan.cpp', dependencies: dependency('netopt', fallback: 'netopt'))

lemon = dependency('lemon', include_type: 'system')
own_lemon = static_library('own_lemon', 'own_lemon.cpp', dependencies: lemon, override_options: ['cpp_std=c++17'])
executable('with_lemon', 'with_lemon.cpp', link_with: own_lemon, dependencies: [dependency('netopt'), lemon])
