thermarover_add_plugin(vtp PRIVATE thermarover::cloud thermarover::core thermarover::extension)
