thermarover_add_module(allocation PUBLIC thermarover::core thermarover::network PRIVATE GLPK::GLPK TBB::tbb)
