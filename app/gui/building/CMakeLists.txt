thermarover_add_gui_part(building PUBLIC gui::plan_view PRIVATE gui::editor)
