thermarover_add_gui_part(session PUBLIC gui::common thermarover::jobs)
