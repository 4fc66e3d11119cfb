thermarover_add_module(calibration
  PUBLIC thermarover::cloud thermarover::core thermarover::thermal
  PRIVATE thermarover::spatial OpenCV::calib3d)
