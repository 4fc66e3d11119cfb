thermarover_add_module(mission
  PUBLIC thermarover::allocation thermarover::ambient thermarover::core thermarover::link thermarover::timetable
  PRIVATE thermarover::navigation thermarover::network thermarover::wall_matching TBB::tbb)
