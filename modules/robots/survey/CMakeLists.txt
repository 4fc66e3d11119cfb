thermarover_add_module(survey
  PUBLIC thermarover::findings thermarover::floorplan thermarover::link
  PRIVATE thermarover::fusion thermarover::spatial thermarover::surface TBB::tbb)
