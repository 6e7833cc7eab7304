pkg_check_modules(xxHash REQUIRED IMPORTED_TARGET GLOBAL libxxhash)
fishbone_room(experiment PUBLIC Fishbone::analysis Fishbone::formats Fishbone::engine
              PRIVATE fmt::fmt PkgConfig::xxHash)
