# The same program for CMake, with a netopt that is installed.
cmake_minimum_required(VERSION 3.16)
project(parent CXX)

find_package(netopt REQUIRED)
add_executable(plan plan.cpp)
target_link_libraries(plan netopt::netopt)
