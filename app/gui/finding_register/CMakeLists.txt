thermarover_add_gui_part(finding_register PUBLIC gui::session PRIVATE gui::image_view gui::plan_view gui::plots)
