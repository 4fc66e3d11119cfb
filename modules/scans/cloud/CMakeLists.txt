thermarover_add_module(cloud PUBLIC thermarover::core)
