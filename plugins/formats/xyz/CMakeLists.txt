thermarover_add_plugin(xyz)
