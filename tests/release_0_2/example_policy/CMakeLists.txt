# A project of its own, built against an installed Fishbone. See docs/library.md.
cmake_minimum_required(VERSION 3.25)
project(ExamplePolicy LANGUAGES CXX)

find_package(Fishbone 0.2 REQUIRED)
add_executable(example_policy main.cpp)
target_link_libraries(example_policy PRIVATE Fishbone::fishbone)
