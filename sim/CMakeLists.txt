add_subdirectory(warehouse)
