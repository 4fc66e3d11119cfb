thermarover_add_module(ros PUBLIC thermarover::link thermarover::velodyne Qt6::Core PRIVATE Qt6::Gui)
