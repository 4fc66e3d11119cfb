thermarover_add_module(extension
  PUBLIC thermarover::architect_plans thermarover::cloud thermarover::core thermarover::network thermarover::thermal
  PRIVATE Qt6::Core)
