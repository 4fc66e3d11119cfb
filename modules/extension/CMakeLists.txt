thermarover_add_module(extension PUBLIC thermarover::cloud thermarover::drawing PRIVATE Qt6::Core)
