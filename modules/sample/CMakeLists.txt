thermarover_add_module(sample PUBLIC  thermarover::floorplan)
