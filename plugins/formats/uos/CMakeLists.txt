thermarover_add_plugin(uos)
