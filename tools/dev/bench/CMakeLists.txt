# fishbone_benchmark(NAME libs...) makes the program bench_NAME from bench_NAME.cpp.
function(fishbone_benchmark name)
  add_executable(bench_${name} bench_${name}.cpp)
  target_link_libraries(bench_${name} PRIVATE ${ARGN} fmt::fmt)
endfunction()

if(FISHBONE_TESTS)
  fishbone_benchmark(simulation test_support PkgConfig::SimGrid)
endif()
fishbone_benchmark(reading Fishbone::experiment)
fishbone_benchmark(optimizer Fishbone::experiment)
fishbone_benchmark(control Fishbone::experiment)
fishbone_benchmark(floors Fishbone::experiment)
fishbone_benchmark(slotting Fishbone::experiment)

fishbone_benchmark(study Fishbone::output)
target_compile_definitions(bench_study PRIVATE FISHBONE_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
