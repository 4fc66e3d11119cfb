thermarover_add_gui_part(image_view PUBLIC gui::common)
