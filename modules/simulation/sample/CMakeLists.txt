thermarover_add_module(sample PUBLIC thermarover::floorplan thermarover::network PRIVATE thermarover::core)
