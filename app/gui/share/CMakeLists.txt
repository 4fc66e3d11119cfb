thermarover_add_gui_part(share PUBLIC gui::live PRIVATE thermarover::imaging thermarover::serving)
