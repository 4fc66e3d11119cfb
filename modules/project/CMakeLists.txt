thermarover_add_module(project
  PUBLIC thermarover::allocation thermarover::cloud thermarover::floorplan
  PRIVATE thermarover::extension thermarover::imaging)
