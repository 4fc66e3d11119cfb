thermarover_add_module(ambient PUBLIC thermarover::core PRIVATE date::tz)
