thermarover_add_gui_part(live PUBLIC gui::session)
