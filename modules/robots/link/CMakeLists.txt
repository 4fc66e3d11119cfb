thermarover_add_module(link
  PUBLIC thermarover::allocation thermarover::ambient thermarover::cloud thermarover::core thermarover::floorplan
         thermarover::markers thermarover::network thermarover::thermal
  PRIVATE Qt6::Core)
