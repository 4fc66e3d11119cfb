thermarover_add_plugin(ply)
