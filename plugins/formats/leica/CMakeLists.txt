thermarover_add_plugin(leica PRIVATE thermarover::cloud thermarover::core thermarover::extension)
