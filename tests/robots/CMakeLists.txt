add_library(test_robots STATIC)
thermarover_configure_target(test_robots LENIENT PUBLIC test_support thermarover::jobs thermarover::serving thermarover::simulated_fleet Qt6::WebSockets)
