thermarover_add_module(record
  PUBLIC thermarover::ambient thermarover::link
  PRIVATE thermarover::cloud thermarover::core thermarover::thermal compression::all SQLite::SQLite3 Qt6::Gui)
