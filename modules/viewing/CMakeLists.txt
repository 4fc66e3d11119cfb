thermarover_add_module(viewing PUBLIC thermarover::cloud PRIVATE thermarover::spatial TBB::tbb)
