thermarover_add_module(routing PUBLIC thermarover::network)
