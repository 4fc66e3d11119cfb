thermarover_add_module(simulation PUBLIC thermarover::cloud PRIVATE thermarover::spatial TBB::tbb)
