thermarover_add_tests(thermal PRIVATE thermarover::calibration thermarover::findings thermarover::fusion thermarover::surface)
