thermarover_add_module(markers PUBLIC thermarover::core thermarover::network PRIVATE apriltag::apriltag)
