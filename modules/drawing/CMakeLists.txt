thermarover_add_module(drawing PUBLIC thermarover::floorplan PRIVATE OpenCV::imgproc TBB::tbb)
