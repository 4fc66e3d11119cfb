thermarover_add_program(thermarover-cli PRIVATE thermarover::guidance thermarover::jobs thermarover::navigation thermarover::imaging CLI11::CLI11 Qt6::Gui TBB::tbb)
