find_package(EXPAT REQUIRED)
find_package(ICU REQUIRED COMPONENTS uc i18n)
find_package(nlohmann_json REQUIRED GLOBAL)
find_package(yaml-cpp REQUIRED)
find_package(ZLIB REQUIRED)
pkg_check_modules(LibXml REQUIRED IMPORTED_TARGET GLOBAL libxml-2.0)
pkg_check_modules(LibZip REQUIRED IMPORTED_TARGET GLOBAL libzip)
pkg_check_modules(Re2 REQUIRED IMPORTED_TARGET GLOBAL re2)
pkg_check_modules(Uchardet REQUIRED IMPORTED_TARGET GLOBAL uchardet)

fishbone_room(
  formats
  PUBLIC Fishbone::optimizer nlohmann_json::nlohmann_json
  PRIVATE EXPAT::EXPAT fmt::fmt ICU::i18n ICU::uc PkgConfig::LibXml PkgConfig::LibZip
          PkgConfig::Re2 PkgConfig::Uchardet yaml-cpp ZLIB::ZLIB)
