thermarover_add_module(planning_jobs PROFILE glue
  PUBLIC thermarover::allocation thermarover::network thermarover::project thermarover::routing
  PRIVATE thermarover::core)
