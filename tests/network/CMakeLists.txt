thermarover_add_tests(network PRIVATE thermarover::network)
