thermarover_add_tests(spatial PRIVATE thermarover::spatial)
