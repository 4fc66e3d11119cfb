thermarover_add_module(extension PUBLIC thermarover::thermal thermarover::drawing PRIVATE Qt6::Core)
