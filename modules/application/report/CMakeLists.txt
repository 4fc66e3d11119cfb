thermarover_add_module(report PROFILE glue
  PUBLIC thermarover::building_envelope thermarover::energy thermarover::history thermarover::project
         thermarover::routing
  PRIVATE thermarover::cloud thermarover::core thermarover::findings thermarover::imaging thermarover::painting
          thermarover::surface)
