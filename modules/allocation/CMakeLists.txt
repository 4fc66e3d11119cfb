thermarover_add_module(allocation PUBLIC thermarover::network PRIVATE TBB::tbb)
