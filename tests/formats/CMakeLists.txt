fishbone_tests(formats Fishbone::formats PkgConfig::LibZip z)
add_test(NAME formats.schema COMMAND /usr/bin/python3 ${CMAKE_CURRENT_SOURCE_DIR}/scenario/test_schema.py)
