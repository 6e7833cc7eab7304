find_package(CLI11 REQUIRED)
fishbone_room(cli PUBLIC Fishbone::report PRIVATE $<BUILD_INTERFACE:CLI11::CLI11> fmt::fmt)
# It links every room, so it is the one target that users name.
set_target_properties(fishbone_cli PROPERTIES EXPORT_NAME fishbone)

add_executable(fishbone main.cpp)
target_link_libraries(fishbone PRIVATE Fishbone::cli)
