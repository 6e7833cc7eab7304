fishbone_room(analysis COLD PUBLIC Fishbone::optimizer Fishbone::stats PRIVATE Boost::headers)
