thermarover_add_tests(routing PRIVATE thermarover::guidance)
