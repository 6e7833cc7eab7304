pkg_check_modules(xxHash REQUIRED IMPORTED_TARGET GLOBAL libxxhash)
fishbone_room(run PUBLIC Fishbone::formats Fishbone::optimizer Fishbone::engine
              PRIVATE Boost::headers fmt::fmt PkgConfig::xxHash)
target_compile_definitions(fishbone_run PRIVATE FISHBONE_VERSION="${PROJECT_VERSION}")
