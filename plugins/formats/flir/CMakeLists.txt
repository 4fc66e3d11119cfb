thermarover_add_plugin(flir PRIVATE thermarover::imaging)
