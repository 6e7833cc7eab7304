cmake_minimum_required(VERSION 3.25)
project(
  Fishbone
  VERSION 0.3.0
  DESCRIPTION "Simulator and slotting optimizer for warehouses where AGVs carry racks"
  LANGUAGES CXX)

option(FISHBONE_TESTS "Build the tests" ON)
option(FISHBONE_BENCHMARKS "Build the benchmarks" ON)
option(FISHBONE_WERROR "Treat warnings as errors" OFF)

if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

include(GNUInstallDirs)
include(tools/dev/cmake/rooms.cmake)

find_package(Boost 1.74 REQUIRED CONFIG)
find_package(fmt REQUIRED)
find_package(PkgConfig REQUIRED)
find_package(Threads REQUIRED)

add_subdirectory(sim)
add_subdirectory(optimizer)
add_subdirectory(tools/formats)
add_subdirectory(tools/analysis)
add_subdirectory(tools/experiment)
add_subdirectory(tools/output)
add_subdirectory(tools/report)
add_subdirectory(tools/cli)
add_subdirectory(tools/dev/fuzz)
add_subdirectory(tools/dev/install)

if(FISHBONE_TESTS)
  enable_testing()
  add_subdirectory(tools/dev/reference)
  add_subdirectory(tests)
endif()

if(FISHBONE_BENCHMARKS)
  add_subdirectory(tools/dev/bench)
endif()
