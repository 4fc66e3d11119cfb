thermarover_add_module(fusion
  PUBLIC thermarover::core thermarover::thermal
  PRIVATE thermarover::cloud thermarover::spatial TBB::tbb)
