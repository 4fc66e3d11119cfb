thermarover_add_tests(jobs PRIVATE thermarover::jobs thermarover::sample)
