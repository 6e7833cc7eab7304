fishbone_tests(run Fishbone::run Fishbone::study)
