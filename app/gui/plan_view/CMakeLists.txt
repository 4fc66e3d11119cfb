thermarover_add_gui_part(plan_view PUBLIC gui::common gui::session thermarover::painting)
