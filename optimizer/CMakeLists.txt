fishbone_room(optimizer PUBLIC Fishbone::warehouse PRIVATE fmt::fmt Threads::Threads)
