thermarover_add_tests(jobs QT PRIVATE thermarover::jobs thermarover::sample thermarover::imaging thermarover::simulation thermarover::viewing thermarover::yaml Qt6::Pdf Qt6::Svg apriltag::apriltag)
