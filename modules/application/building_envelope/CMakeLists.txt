thermarover_add_module(building_envelope PROFILE glue
  PUBLIC thermarover::project
  PRIVATE thermarover::cloud thermarover::core thermarover::spatial)
