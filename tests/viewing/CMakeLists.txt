thermarover_add_tests(viewing PRIVATE thermarover::viewing)
