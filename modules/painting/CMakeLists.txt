thermarover_add_module(painting PUBLIC thermarover::project Qt6::Gui)
