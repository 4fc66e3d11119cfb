thermarover_add_gui_part(route PUBLIC gui::plan_view PRIVATE thermarover::guidance)
