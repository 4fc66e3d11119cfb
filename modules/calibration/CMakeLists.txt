thermarover_add_module(calibration PUBLIC thermarover::thermal PRIVATE thermarover::spatial OpenCV::calib3d)
