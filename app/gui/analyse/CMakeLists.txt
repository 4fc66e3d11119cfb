thermarover_add_gui_part(analyse PUBLIC gui::session PRIVATE gui::plan_view gui::plots)
