thermarover_add_module(cloud_display
  PUBLIC thermarover::cloud thermarover::core thermarover::spatial
  PRIVATE TBB::tbb)
