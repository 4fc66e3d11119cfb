thermarover_add_module(mission
  PUBLIC thermarover::allocation thermarover::ambient thermarover::link
  PRIVATE thermarover::core thermarover::navigation thermarover::network TBB::tbb)
