thermarover_add_gui_part(markers PUBLIC gui::plan_view)
