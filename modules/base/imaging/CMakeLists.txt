thermarover_add_module(imaging PUBLIC thermarover::core PRIVATE Qt6::Gui)
