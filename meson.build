project('netopt', 'cpp',
  version: '0.1.0',
  meson_version: '>=1.0',
  default_options: ['cpp_std=c++20', 'buildtype=release', 'warning_level=3', 'default_library=static',
                    'pkgconfig.relocatable=true'])

cpp = meson.get_compiler('cpp')

# Fused multiply-adds would make results depend on the processor, and change GRIDGEN's instances.
add_project_arguments(cpp.get_supported_arguments('-ffp-contract=off', '-fno-math-errno', '-fno-trapping-math', '-fopenmp-simd'),
                      language: 'cpp')
# Lets the compiler inline the library's own functions in position-independent code.
library_arguments = cpp.get_supported_arguments('-fno-semantic-interposition')
if cpp.get_id() == 'clang'
  library_arguments += '-Wno-pass-failed'  # `omp simd` is a hint, which Clang need not take.
endif
if cpp.get_id() == 'gcc' and cpp.version().version_compare('<13')
  add_project_arguments('-Wno-restrict', language: 'cpp')  # GCC 12 raises it falsely inside std::string.
endif
if not meson.is_subproject()
  # The last two turn off what Clang alone would say: of signs in the library, and of __COUNTER__ in doctest.
  add_project_arguments(cpp.get_supported_arguments('-Wshadow', '-Wconversion', '-Wno-sign-conversion', '-Wno-c2y-extensions'),
                        language: 'cpp')
endif

# For each level of optimization that a target may ask for, the options that give it. A release build has them. So has
# a subproject whose parent is not optimized, as is Meson's default, since a solver would then be of little use.
chooses_levels = get_option('optimization') in ['3'] + (meson.is_subproject() ? ['0'] : [])
optimized = {}
foreach level : ['1', '2', '3']
  optimized += {level: chooses_levels ? ['optimization=' + level, 'b_ndebug=true'] : []}
endforeach
# Only for tests and examples. The linker keeps one copy of each template function, and might keep the slow one.
optimized += {'0': chooses_levels ? ['optimization=0'] : []}
if get_option('unity_build')
  # GCC takes every included file for a header.
  add_project_arguments(cpp.get_supported_arguments('-Wno-subobject-linkage'), language: 'cpp')
endif
unity_options = get_option('unity_build') ? ['unity=on', 'unity_size=1000'] : ['unity=off']

boost_dep = dependency('boost', version: '>=1.74', include_type: 'system')
if boost_dep.version().version_compare('<1.81') and cpp.get_define('_LIBCPP_VERSION', prefix: '#include <version>') != ''
  # These versions of Boost do not know that libc++ has dropped std::unary_function.
  boost_dep = declare_dependency(dependencies: boost_dep, compile_args: '-DBOOST_NO_CXX98_FUNCTION_BASE=')
endif
eigen_dep = dependency('eigen3', version: '>=3.4', include_type: 'system')
fmt_dep = dependency('fmt', version: '>=9', include_type: 'system')
threads_dep = dependency('threads')

# netopt-flow does without these, so a parent project need not have them.
build_apps = get_option('apps').disable_auto_if(meson.is_subproject()).allowed()
needs_all = build_apps or not meson.is_subproject()
json_dep = dependency('nlohmann_json', include_type: 'system', required: needs_all)
lemon_dep = dependency('lemon', include_type: 'system', required: needs_all)
utf8proc_dep = dependency('libutf8proc', include_type: 'system', required: needs_all)
zlib_dep = dependency('zlib', include_type: 'system', required: needs_all)
missing = []
foreach name, dep : {'nlohmann-json': json_dep, 'LEMON': lemon_dep, 'utf8proc': utf8proc_dep, 'zlib': zlib_dep}
  missing += dep.found() ? [] : name
endforeach
if missing.length() > 0
  message('Only netopt-flow is available. The whole of netopt also needs ' + ', '.join(missing))
endif

subdir('lib')

if build_apps
  subdir('apps')
endif
if get_option('tests').require(build_apps, error_message: 'the tests need the apps').allowed()
  subdir('tests')
endif
