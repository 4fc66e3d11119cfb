thermarover_add_plugin(dxf
  PRIVATE thermarover::architect_plans thermarover::core thermarover::extension dxflib::dxflib Qt6::Gui)
