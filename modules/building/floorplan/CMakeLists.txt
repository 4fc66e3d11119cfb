thermarover_add_module(floorplan PUBLIC thermarover::core thermarover::network PRIVATE OpenCV::imgproc TBB::tbb)
