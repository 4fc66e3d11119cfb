thermarover_add_gui_part(airflow PUBLIC gui::session PRIVATE gui::plots gui::viewport)
