thermarover_add_module(registration PUBLIC thermarover::cloud thermarover::core PRIVATE thermarover::spatial TBB::tbb)
