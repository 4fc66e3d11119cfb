thermarover_add_module(routing PUBLIC thermarover::core thermarover::network)
