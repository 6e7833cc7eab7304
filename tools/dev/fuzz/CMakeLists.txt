# libFuzzer needs Clang, so only run.sh builds these.
foreach(name scenario tables)
  add_executable(fuzz_${name} EXCLUDE_FROM_ALL entry.cpp fuzz_${name}.cpp)
  target_link_libraries(fuzz_${name} PRIVATE Fishbone::formats fmt::fmt)
  target_link_options(fuzz_${name} PRIVATE -fsanitize=fuzzer)
endforeach()
target_sources(fuzz_tables PRIVATE ${PROJECT_SOURCE_DIR}/tests/formats/tables/packing.cpp)
target_link_libraries(fuzz_tables PRIVATE PkgConfig::LibZip z)
