thermarover_add_tests(base PRIVATE thermarover::core)
