thermarover_add_tests(allocation PRIVATE thermarover::allocation)
