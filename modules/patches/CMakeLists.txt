thermarover_add_module(patches PUBLIC thermarover::cloud PRIVATE thermarover::spatial TBB::tbb)
