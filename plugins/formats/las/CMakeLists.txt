thermarover_add_plugin(las PRIVATE proj::proj)
