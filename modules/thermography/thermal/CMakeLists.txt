thermarover_add_module(thermal PUBLIC thermarover::cloud thermarover::core)
