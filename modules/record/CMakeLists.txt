thermarover_add_module(record PUBLIC thermarover::link PRIVATE SQLite::SQLite3 Qt6::Gui)
