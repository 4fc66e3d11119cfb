thermarover_add_module(network PUBLIC thermarover::core)
