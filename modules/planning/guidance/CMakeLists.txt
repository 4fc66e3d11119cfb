thermarover_add_module(guidance
  PUBLIC thermarover::markers thermarover::network thermarover::routing
  PRIVATE thermarover::core)
