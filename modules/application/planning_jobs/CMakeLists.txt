thermarover_add_module(planning_jobs PROFILE glue
  PUBLIC thermarover::allocation thermarover::core thermarover::network thermarover::project thermarover::routing)
