thermarover_add_tests(ambient PRIVATE thermarover::ambient)
