fishbone_tests(optimizer Fishbone::optimizer)
