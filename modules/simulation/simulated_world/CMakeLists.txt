thermarover_add_module(simulated_world
  PUBLIC thermarover::cloud thermarover::core thermarover::thermal
  PRIVATE thermarover::spatial TBB::tbb)
