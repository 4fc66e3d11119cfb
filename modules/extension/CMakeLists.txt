thermarover_add_module(extension PUBLIC thermarover::cloud thermarover::floorplan PRIVATE Qt6::Core)
