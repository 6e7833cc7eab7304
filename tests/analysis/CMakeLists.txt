fishbone_tests(analysis Fishbone::analysis)
