thermarover_add_gui_part(common
  PUBLIC thermarover::core thermarover::painting thermarover::thermal Qt6::Widgets
  PRIVATE Qt6::Svg)
