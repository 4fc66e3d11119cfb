thermarover_add_plugin(las)
