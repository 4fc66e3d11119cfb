thermarover_add_module(service PROFILE glue
  PUBLIC thermarover::history thermarover::mission thermarover::robot_jobs thermarover::timetable
  PRIVATE thermarover::climate_jobs thermarover::core thermarover::link thermarover::notifications
          thermarover::planning_jobs thermarover::project thermarover::record thermarover::report
          thermarover::work_orders xxHash::xxhash)
