thermarover_add_plugin(las PRIVATE thermarover::cloud thermarover::core thermarover::extension proj::proj)
