thermarover_add_tests(mapping QT PRIVATE thermarover::jobs thermarover::velodyne Qt6::Network)
