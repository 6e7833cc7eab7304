pkg_check_modules(SimGrid REQUIRED IMPORTED_TARGET GLOBAL simgrid>=3.32)
fishbone_room(engine PUBLIC Fishbone::traffic Fishbone::control Fishbone::stats PRIVATE PkgConfig::SimGrid fmt::fmt)
