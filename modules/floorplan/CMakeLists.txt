thermarover_add_module(floorplan PUBLIC thermarover::network PRIVATE OpenCV::imgproc TBB::tbb)
