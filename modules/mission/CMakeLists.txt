thermarover_add_module(mission PUBLIC thermarover::link PRIVATE thermarover::navigation TBB::tbb)
