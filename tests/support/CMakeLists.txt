add_library(test_support STATIC isolated_run.cpp random_world.cpp trace_checker.cpp world.cpp)
target_link_libraries(test_support PUBLIC Fishbone::engine PRIVATE Fishbone::experiment fmt::fmt)
