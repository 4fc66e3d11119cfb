thermarover_add_gui_part(shell PUBLIC gui::session PRIVATE gui::analyse gui::finding_register gui::inspect gui::monitor gui::plan gui::share)
