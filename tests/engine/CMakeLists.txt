fishbone_tests(engine test_support Fishbone::optimizer)
