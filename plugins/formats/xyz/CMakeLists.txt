thermarover_add_plugin(xyz PRIVATE thermarover::cloud thermarover::core thermarover::extension)
