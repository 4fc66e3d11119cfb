thermarover_add_gui_part(analyse PUBLIC gui::session PRIVATE gui::airflow gui::plan_view gui::retrofit gui::plots)
