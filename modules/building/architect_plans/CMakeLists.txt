thermarover_add_module(architect_plans PUBLIC thermarover::core thermarover::floorplan PRIVATE OpenCV::imgproc TBB::tbb)
