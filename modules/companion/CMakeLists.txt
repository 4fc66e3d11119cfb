thermarover_add_module(companion PUBLIC thermarover::odometry thermarover::project
                       PRIVATE thermarover::guidance thermarover::jobs thermarover::navigation)
