thermarover_add_plugin(uos PRIVATE thermarover::cloud thermarover::core thermarover::extension)
