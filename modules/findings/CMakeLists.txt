thermarover_add_module(findings PUBLIC thermarover::thermal PRIVATE thermarover::spatial thermarover::surface TBB::tbb)
