thermarover_add_module(link PUBLIC thermarover::allocation thermarover::ambient thermarover::floorplan thermarover::markers
                       thermarover::thermal PRIVATE Qt6::Core)
