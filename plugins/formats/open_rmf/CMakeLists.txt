thermarover_add_plugin(open_rmf PRIVATE thermarover::imaging thermarover::yaml Qt6::Gui)
