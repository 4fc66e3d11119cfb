thermarover_add_module(odometry
  PUBLIC thermarover::link
  PRIVATE thermarover::core thermarover::registration thermarover::spatial TBB::tbb tsl::robin_map)
