thermarover_add_tests(markers PRIVATE thermarover::markers)
