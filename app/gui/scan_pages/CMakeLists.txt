thermarover_add_gui_part(scan_pages PUBLIC gui::scan_view PRIVATE gui::plots)
