thermarover_add_module(allocation PUBLIC thermarover::network PRIVATE GLPK::GLPK TBB::tbb)
