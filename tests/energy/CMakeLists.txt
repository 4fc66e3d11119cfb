thermarover_add_tests(energy QT PRIVATE thermarover::jobs)
