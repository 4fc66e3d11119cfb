thermarover_add_module(surface PUBLIC thermarover::cloud PRIVATE thermarover::spatial TBB::tbb)
