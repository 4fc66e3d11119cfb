thermarover_add_module(scan_plans
  PUBLIC thermarover::cloud thermarover::core thermarover::floorplan
  PRIVATE thermarover::spatial OpenCV::imgproc TBB::tbb)
