thermarover_add_gui_part(round PUBLIC gui::plan_view PRIVATE gui::building gui::plots)
