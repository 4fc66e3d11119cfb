thermarover_add_module(survey PUBLIC thermarover::findings thermarover::link
                       PRIVATE thermarover::fusion thermarover::spatial thermarover::surface TBB::tbb)
