thermarover_add_gui_part(plan_view PUBLIC gui::canvas gui::session)
