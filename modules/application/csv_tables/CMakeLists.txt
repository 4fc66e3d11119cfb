thermarover_add_module(csv_tables PROFILE glue
  PUBLIC thermarover::core thermarover::energy thermarover::project
  PRIVATE thermarover::ambient Qt6::Core xlsxwriter::xlsxwriter)
