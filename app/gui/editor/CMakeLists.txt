thermarover_add_gui_part(editor PUBLIC gui::plan_view)
