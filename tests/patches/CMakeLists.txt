thermarover_add_tests(patches PRIVATE thermarover::patches)
