thermarover_add_module(building_model
  PUBLIC thermarover::core thermarover::floorplan thermarover::network
  PRIVATE OpenCV::imgproc Clipper::Clipper)
