thermarover_add_module(rmf_facilities PUBLIC thermarover::link PRIVATE thermarover::core)
