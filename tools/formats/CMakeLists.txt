find_package(EXPAT REQUIRED)
find_package(ICU REQUIRED COMPONENTS uc)
find_package(nlohmann_json REQUIRED GLOBAL)
find_package(yaml-cpp REQUIRED)
find_package(ZLIB REQUIRED)
pkg_check_modules(LibZip REQUIRED IMPORTED_TARGET GLOBAL libzip)
pkg_check_modules(Re2 REQUIRED IMPORTED_TARGET GLOBAL re2)

fishbone_room(
  formats
  PUBLIC Fishbone::warehouse nlohmann_json::nlohmann_json
  PRIVATE EXPAT::EXPAT fmt::fmt ICU::uc PkgConfig::LibZip PkgConfig::Re2 yaml-cpp ZLIB::ZLIB)

if(FISHBONE_TESTS)
  add_executable(key_reference reference/main.cpp)
  target_compile_options(key_reference PRIVATE -O0)
  target_link_libraries(key_reference PRIVATE Fishbone::formats fmt::fmt)
  add_custom_target(scenario_reference key_reference write ${PROJECT_SOURCE_DIR})
endif()
