fishbone_tests(traffic test_support)
