thermarover_add_gui_part(thermal_pages PUBLIC gui::scan_view PRIVATE gui::image_view thermarover::imaging)
