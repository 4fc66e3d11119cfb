thermarover_add_module(simulation PUBLIC thermarover::thermal PRIVATE thermarover::spatial TBB::tbb)
