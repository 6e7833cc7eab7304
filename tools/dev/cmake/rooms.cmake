# Fused multiply-add would make one seed's result depend on the processor.
add_compile_options(-Wall -Wextra -Wpedantic -Wshadow -Wno-missing-field-initializers -ffp-contract=off
                    $<$<BOOL:${FISHBONE_WERROR}>:-Werror>)

# fishbone_room(NAME [PUBLIC libs...] [PRIVATE libs...])
# Makes the library Fishbone::NAME from every source in and below the calling folder.
function(fishbone_room name)
  cmake_parse_arguments(ROOM "" "" "PUBLIC;PRIVATE" ${ARGN})
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
  list(FILTER sources EXCLUDE REGEX "/main\\.cpp$")
  add_library(fishbone_${name} STATIC ${sources})
  add_library(Fishbone::${name} ALIAS fishbone_${name})
  set_target_properties(fishbone_${name} PROPERTIES EXPORT_NAME ${name})
  target_compile_features(fishbone_${name} PUBLIC cxx_std_20)
  target_include_directories(
    fishbone_${name} PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>
                            $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}/fishbone>)
  target_link_libraries(fishbone_${name} PUBLIC ${ROOM_PUBLIC} PRIVATE ${ROOM_PRIVATE})
  set_property(GLOBAL APPEND PROPERTY FISHBONE_ROOMS fishbone_${name})
endfunction()

# fishbone_tests(NAME libs...)
# Makes the GoogleTest program test_NAME from every source in and below the calling folder.
function(fishbone_tests name)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
  add_executable(test_${name} ${sources})
  target_compile_definitions(test_${name} PRIVATE FISHBONE_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
  target_link_libraries(test_${name} PRIVATE ${ARGN} fmt::fmt GTest::gmock GTest::gtest_main)
  set_target_properties(test_${name} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests)
  gtest_discover_tests(test_${name} DISCOVERY_MODE PRE_TEST DISCOVERY_TIMEOUT 60 PROPERTIES LABELS unit)
endfunction()

# fishbone_program_test(FILE [LABEL...]) runs the unittest file FILE.py of the calling folder on the program.
function(fishbone_program_test file)
  cmake_path(GET CMAKE_CURRENT_SOURCE_DIR FILENAME suite)
  set(python_path ${PROJECT_SOURCE_DIR}/tests/support:${PROJECT_SOURCE_DIR}/tools/dev/bench)
  add_test(NAME ${suite}.${file} COMMAND /usr/bin/python3 -B ${CMAKE_CURRENT_SOURCE_DIR}/${file}.py)
  set_tests_properties(
    ${suite}.${file}
    PROPERTIES ENVIRONMENT "FISHBONE=$<TARGET_FILE:fishbone>;PYTHONPATH=${python_path}"
               LABELS "${ARGN}" SKIP_RETURN_CODE 77 TIMEOUT 900)
endfunction()
