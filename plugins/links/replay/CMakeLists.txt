thermarover_add_plugin(replay PRIVATE thermarover::link thermarover::record)
