fishbone_tests(engine test_support $<TARGET_NAME_IF_EXISTS:Fishbone::optimizer>)
