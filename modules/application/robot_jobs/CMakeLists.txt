thermarover_add_module(robot_jobs PROFILE glue
  PUBLIC thermarover::core thermarover::exploration thermarover::link thermarover::mission thermarover::odometry
         thermarover::project thermarover::record thermarover::survey
  PRIVATE thermarover::ambient thermarover::building_jobs thermarover::network thermarover::report
          thermarover::scan_jobs thermarover::secrets thermarover::simulated_scanner thermarover::spatial
          thermarover::wall_matching TBB::tbb)
