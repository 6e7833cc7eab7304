fishbone_room(traffic PUBLIC Fishbone::warehouse)
