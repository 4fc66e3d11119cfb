thermarover_add_module(simulated_scanner
  PUBLIC thermarover::floorplan thermarover::link
  PRIVATE thermarover::core thermarover::simulated_world)
