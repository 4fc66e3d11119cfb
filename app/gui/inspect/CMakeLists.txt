thermarover_add_gui_part(inspect PUBLIC gui::session PRIVATE gui::scan_view gui::scan_pages)
