thermarover_add_module(sample_project PROFILE glue
  PUBLIC thermarover::project
  PRIVATE thermarover::ambient thermarover::building_jobs thermarover::core thermarover::planning_jobs
          thermarover::robot_jobs thermarover::sample thermarover::simulated_fleet)
