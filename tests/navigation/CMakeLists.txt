thermarover_add_tests(navigation PRIVATE thermarover::trials)
