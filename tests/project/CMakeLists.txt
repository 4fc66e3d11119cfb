thermarover_add_tests(project PRIVATE thermarover::jobs)
