thermarover_add_module(surface PUBLIC thermarover::cloud thermarover::core PRIVATE thermarover::spatial TBB::tbb)
