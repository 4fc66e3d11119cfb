thermarover_add_gui_part(plan PUBLIC gui::session PRIVATE gui::building gui::editor gui::markers gui::round gui::route)
