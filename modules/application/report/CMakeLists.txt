thermarover_add_module(report PROFILE glue
  PUBLIC thermarover::project thermarover::routing
  PRIVATE thermarover::cloud thermarover::core thermarover::imaging thermarover::painting thermarover::surface)
