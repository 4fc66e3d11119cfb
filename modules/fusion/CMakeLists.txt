thermarover_add_module(fusion PUBLIC thermarover::thermal PRIVATE thermarover::spatial TBB::tbb)
