thermarover_add_module(markers PUBLIC thermarover::network PRIVATE apriltag::apriltag)
