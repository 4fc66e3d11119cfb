thermarover_add_plugin(vtp PRIVATE thermarover::cloud thermarover::extension)
