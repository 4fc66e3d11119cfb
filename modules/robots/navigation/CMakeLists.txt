thermarover_add_module(navigation
  PUBLIC thermarover::core thermarover::markers thermarover::thermal
  PRIVATE thermarover::spatial OpenCV::calib3d)
