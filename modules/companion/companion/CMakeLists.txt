thermarover_add_module(companion
  PUBLIC thermarover::cloud thermarover::core thermarover::markers thermarover::odometry thermarover::project
  PRIVATE thermarover::airflow thermarover::guidance thermarover::inspection_jobs thermarover::navigation
          thermarover::network thermarover::planning_jobs thermarover::registration thermarover::robot_jobs
          thermarover::scan_jobs thermarover::spatial)
