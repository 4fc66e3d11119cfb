thermarover_add_module(trials PUBLIC thermarover::navigation PRIVATE thermarover::simulation)
