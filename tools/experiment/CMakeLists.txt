pkg_check_modules(xxHash REQUIRED IMPORTED_TARGET GLOBAL libxxhash)
fishbone_room(experiment COLD PUBLIC Fishbone::analysis Fishbone::formats Fishbone::engine
              PRIVATE fmt::fmt PkgConfig::xxHash)
