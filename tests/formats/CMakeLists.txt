fishbone_tests(formats Fishbone::formats PkgConfig::LibZip z)
add_test(NAME formats.reference_is_in_step_with_the_keys COMMAND key_reference check ${PROJECT_SOURCE_DIR})
add_test(NAME formats.schema COMMAND /usr/bin/python3 ${CMAKE_CURRENT_SOURCE_DIR}/test_schema.py)
