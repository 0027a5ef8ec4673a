# The same program for CMake, with a netopt that is installed.
cmake_minimum_required(VERSION 3.16)
project(flow CXX)

find_package(netopt 0.1 REQUIRED)
add_executable(flow flow.cpp)
target_link_libraries(flow netopt::flow)
