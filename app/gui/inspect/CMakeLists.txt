thermarover_add_gui_part(inspect PUBLIC gui::session PRIVATE gui::plots gui::scan_pages gui::thermal_pages)
