thermarover_add_module(exploration PUBLIC thermarover::link PRIVATE thermarover::mission OpenCV::imgproc TBB::tbb)
