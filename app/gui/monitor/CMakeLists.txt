thermarover_add_gui_part(monitor PUBLIC gui::live PRIVATE gui::image_view gui::plan_view gui::plots gui::viewport)
