thermarover_add_plugin(replay PRIVATE thermarover::record)
