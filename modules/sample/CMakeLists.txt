thermarover_add_module(sample PUBLIC thermarover::thermal thermarover::floorplan PRIVATE thermarover::simulation)
