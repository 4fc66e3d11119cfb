thermarover_add_module(ros PUBLIC thermarover::link thermarover::velodyne Qt6::Core PRIVATE thermarover::spatial Qt6::Gui TIFF::TIFF)
