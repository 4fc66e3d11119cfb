thermarover_add_plugin(sim PRIVATE thermarover::core thermarover::link thermarover::simulated_fleet)
