thermarover_add_tests(planning
  PRIVATE thermarover::allocation thermarover::core thermarover::guidance thermarover::network thermarover::routing)
