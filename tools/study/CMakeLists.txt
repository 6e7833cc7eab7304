fishbone_room(study PUBLIC Fishbone::run PRIVATE fmt::fmt)
