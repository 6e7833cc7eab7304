# fishbone_program_test(FILE [LABEL]) runs the unittest file FILE.py of the calling folder on the program.
function(fishbone_program_test file)
  cmake_path(GET CMAKE_CURRENT_SOURCE_DIR FILENAME suite)
  add_test(NAME ${suite}.${file} COMMAND /usr/bin/python3 -B ${CMAKE_CURRENT_SOURCE_DIR}/${file}.py)
  set_tests_properties(
    ${suite}.${file}
    PROPERTIES ENVIRONMENT "FISHBONE=$<TARGET_FILE:fishbone>;PYTHONPATH=${PROJECT_SOURCE_DIR}/tests/cli"
               LABELS "${ARGN}" SKIP_RETURN_CODE 77 TIMEOUT 900)
endfunction()

fishbone_program_test(test_commands)
fishbone_program_test(test_figures)
fishbone_program_test(test_output_folder)
fishbone_program_test(test_shared_data shared)
