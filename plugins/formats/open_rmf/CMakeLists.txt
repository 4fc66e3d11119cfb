thermarover_add_plugin(open_rmf
  PRIVATE thermarover::core thermarover::extension thermarover::floorplan thermarover::imaging thermarover::network thermarover::yaml Qt6::Gui)
