fishbone_room(analysis PUBLIC Fishbone::optimizer Fishbone::stats PRIVATE Boost::headers)
