thermarover_add_module(registration PUBLIC thermarover::cloud PRIVATE thermarover::spatial TBB::tbb)
