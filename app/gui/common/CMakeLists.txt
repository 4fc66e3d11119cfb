thermarover_add_gui_part(common PUBLIC thermarover::painting Qt6::Widgets PRIVATE Qt6::Svg)
