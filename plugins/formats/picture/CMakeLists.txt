thermarover_add_plugin(picture PRIVATE thermarover::imaging)
