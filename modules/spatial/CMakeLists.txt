thermarover_add_module(spatial PUBLIC thermarover::cloud Eigen3::Eigen PRIVATE nanoflann::nanoflann TBB::tbb)
