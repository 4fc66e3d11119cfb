thermarover_add_module(spatial
  PUBLIC thermarover::cloud thermarover::core Eigen3::Eigen
  PRIVATE nanoflann::nanoflann tsl::robin_map TBB::tbb)
