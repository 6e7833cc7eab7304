add_executable(key_reference main.cpp)
target_link_libraries(key_reference PRIVATE Fishbone::formats Fishbone::stats fmt::fmt)
add_custom_target(reference key_reference write ${PROJECT_SOURCE_DIR})
