thermarover_add_module(report PROFILE glue
  PUBLIC thermarover::building_envelope thermarover::energy thermarover::history thermarover::project
         thermarover::routing
  PRIVATE thermarover::cloud thermarover::cloud_display thermarover::core thermarover::findings thermarover::imaging
          thermarover::painting thermarover::spatial thermarover::surface)
