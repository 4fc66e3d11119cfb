thermarover_add_plugin(ply PRIVATE thermarover::cloud thermarover::core thermarover::extension)
