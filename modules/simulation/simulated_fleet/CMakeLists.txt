thermarover_add_module(simulated_fleet
  PUBLIC thermarover::link
  PRIVATE thermarover::core thermarover::floorplan thermarover::simulated_driving)
