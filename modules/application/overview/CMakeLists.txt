thermarover_add_module(overview PROFILE glue
  PUBLIC thermarover::core thermarover::project
  PRIVATE thermarover::history thermarover::routing thermarover::work_orders)
