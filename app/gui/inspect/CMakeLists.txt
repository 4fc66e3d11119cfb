thermarover_add_gui_part(inspect PUBLIC gui::session gui::viewport PRIVATE gui::plots)
