thermarover_add_plugin(rosbag
  PRIVATE thermarover::core thermarover::link thermarover::ros SQLite::SQLite3 compression::all)
