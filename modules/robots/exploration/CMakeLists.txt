thermarover_add_module(exploration
  PUBLIC thermarover::core thermarover::floorplan thermarover::link
  PRIVATE thermarover::cloud thermarover::mission OpenCV::imgproc TBB::tbb)
