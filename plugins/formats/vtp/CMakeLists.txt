thermarover_add_plugin(vtp)
