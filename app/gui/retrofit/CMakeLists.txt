thermarover_add_gui_part(retrofit PUBLIC gui::session)
