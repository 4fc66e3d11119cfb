thermarover_add_module(companion
  PUBLIC thermarover::cloud thermarover::core thermarover::markers thermarover::odometry thermarover::project
  PRIVATE thermarover::airflow thermarover::guidance thermarover::navigation thermarover::network
          thermarover::registration thermarover::scan_jobs thermarover::spatial)
