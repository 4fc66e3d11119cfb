thermarover_add_plugin(sim PRIVATE thermarover::simulated_fleet)
