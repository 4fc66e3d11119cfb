thermarover_add_module(patches PUBLIC thermarover::cloud thermarover::core PRIVATE thermarover::spatial TBB::tbb)
