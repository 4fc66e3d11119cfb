thermarover_add_module(timetable PUBLIC thermarover::allocation thermarover::ambient PRIVATE thermarover::core)
