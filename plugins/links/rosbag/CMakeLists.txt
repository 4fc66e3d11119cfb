thermarover_add_plugin(rosbag PRIVATE thermarover::ros SQLite::SQLite3 compression::all)
