thermarover_add_tests(building
  PRIVATE thermarover::core thermarover::floorplan thermarover::markers thermarover::network)
