thermarover_add_module(history PROFILE glue
  PUBLIC thermarover::link thermarover::project
  PRIVATE thermarover::core thermarover::record xxHash::xxhash)
