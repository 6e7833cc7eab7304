fishbone_room(analysis PUBLIC Fishbone::optimizer Fishbone::engine PRIVATE Boost::headers)
