thermarover_add_module(findings
  PUBLIC thermarover::cloud thermarover::core thermarover::thermal
  PRIVATE thermarover::spatial thermarover::surface OpenCV::imgproc TBB::tbb)
