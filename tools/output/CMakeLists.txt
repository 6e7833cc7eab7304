fishbone_room(output PUBLIC Fishbone::experiment PRIVATE fmt::fmt)
target_compile_definitions(fishbone_output PRIVATE FISHBONE_VERSION="${PROJECT_VERSION}")
