find_package(CLI11 REQUIRED)
file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(fishbone ${sources})
target_link_libraries(fishbone PRIVATE Fishbone::report Fishbone::run Fishbone::study CLI11::CLI11 fmt::fmt)
# CLI11 is slow to optimize, and no time is spent here.
target_compile_options(fishbone PRIVATE -O0)
