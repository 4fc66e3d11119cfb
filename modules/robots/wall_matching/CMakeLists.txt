thermarover_add_module(wall_matching PUBLIC thermarover::core thermarover::floorplan PRIVATE OpenCV::imgproc TBB::tbb)
