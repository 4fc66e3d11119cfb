thermarover_add_module(report PUBLIC thermarover::painting PRIVATE thermarover::imaging thermarover::surface)
