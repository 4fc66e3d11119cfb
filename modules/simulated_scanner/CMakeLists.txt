thermarover_add_module(simulated_scanner PUBLIC thermarover::link PRIVATE thermarover::simulation)
