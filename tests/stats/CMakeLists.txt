fishbone_tests(stats test_support)
