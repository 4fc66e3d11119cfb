thermarover_add_module(painting
  PUBLIC thermarover::core thermarover::energy thermarover::findings thermarover::floorplan thermarover::project
         thermarover::routing Qt6::Gui
  PRIVATE thermarover::allocation thermarover::network)
