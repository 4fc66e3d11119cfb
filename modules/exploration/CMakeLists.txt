thermarover_add_module(exploration PUBLIC thermarover::link PRIVATE OpenCV::imgproc TBB::tbb)
