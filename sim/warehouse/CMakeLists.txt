fishbone_room(warehouse PRIVATE Boost::headers fmt::fmt Threads::Threads)
