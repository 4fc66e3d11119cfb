thermarover_add_tests(registration PRIVATE thermarover::registration thermarover::extension)
