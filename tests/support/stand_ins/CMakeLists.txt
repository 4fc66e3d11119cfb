add_library(test_stand_ins STATIC)
thermarover_configure_target(test_stand_ins LENIENT PROFILE test
  PUBLIC thermarover::companion thermarover::project test_support Qt6::WebSockets
  PRIVATE thermarover::building_jobs thermarover::core thermarover::planning_jobs thermarover::robot_jobs
          thermarover::simulated_fleet)
