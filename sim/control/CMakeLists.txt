fishbone_room(control PUBLIC Fishbone::warehouse PRIVATE fmt::fmt)
