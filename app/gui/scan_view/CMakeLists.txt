thermarover_add_gui_part(scan_view PUBLIC gui::session gui::viewport PRIVATE gui::plots)
