# find_package(netopt) gives the target netopt::netopt. It reads the pkg-config file that is installed beside this one.
if(NOT TARGET netopt::netopt)
  include(CMakeFindDependencyMacro)
  find_dependency(PkgConfig)
  set(netopt_saved_path "$ENV{PKG_CONFIG_PATH}")
  set(ENV{PKG_CONFIG_PATH} "${CMAKE_CURRENT_LIST_DIR}/../../pkgconfig:${netopt_saved_path}")
  pkg_check_modules(netopt_pc REQUIRED QUIET IMPORTED_TARGET netopt)
  set(ENV{PKG_CONFIG_PATH} "${netopt_saved_path}")

  add_library(netopt::netopt INTERFACE IMPORTED)
  target_link_libraries(netopt::netopt INTERFACE PkgConfig::netopt_pc)
  target_compile_features(netopt::netopt INTERFACE cxx_std_20)
endif()
