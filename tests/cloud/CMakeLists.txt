thermarover_add_tests(cloud PRIVATE thermarover::cloud)
