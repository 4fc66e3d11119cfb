thermarover_add_module(energy PUBLIC thermarover::core PRIVATE TBB::tbb)
