thermarover_add_tests(core PRIVATE thermarover::core)
