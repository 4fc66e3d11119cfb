thermarover_add_gui_part(canvas PUBLIC gui::common thermarover::floorplan)
