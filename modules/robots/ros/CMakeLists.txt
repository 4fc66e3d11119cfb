thermarover_add_module(ros
  PUBLIC thermarover::cloud thermarover::link thermarover::velodyne Qt6::Core
  PRIVATE thermarover::core thermarover::spatial Qt6::Gui TIFF::TIFF)
