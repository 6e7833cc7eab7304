fishbone_tests(control test_support)
