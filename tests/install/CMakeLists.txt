add_test(NAME install.package COMMAND /usr/bin/python3 ${CMAKE_CURRENT_SOURCE_DIR}/test_package.py -v)
set_tests_properties(install.package PROPERTIES LABELS ci_only ENVIRONMENT FISHBONE_BUILD=${PROJECT_BINARY_DIR})
