thermarover_add_module(csv_tables PROFILE glue
  PUBLIC thermarover::project
  PRIVATE thermarover::ambient thermarover::core)
