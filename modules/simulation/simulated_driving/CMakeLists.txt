thermarover_add_module(simulated_driving
  PUBLIC thermarover::cloud thermarover::navigation
  PRIVATE thermarover::simulated_world)
