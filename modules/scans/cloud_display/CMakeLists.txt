thermarover_add_module(cloud_display PUBLIC thermarover::cloud PRIVATE thermarover::spatial TBB::tbb)
