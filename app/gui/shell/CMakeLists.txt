thermarover_add_gui_part(shell PUBLIC gui::session PRIVATE gui::inspect gui::plan)
