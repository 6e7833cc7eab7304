fishbone_room(stats PUBLIC Fishbone::warehouse PRIVATE fmt::fmt)
