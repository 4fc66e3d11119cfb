thermarover_add_tests(floorplan PRIVATE thermarover::floorplan)
