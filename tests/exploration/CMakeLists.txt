thermarover_add_tests(exploration QT PRIVATE thermarover::jobs thermarover::simulated_scanner)
