thermarover_add_gui_part(analyse
  PUBLIC gui::common gui::session gui::viewport thermarover::airflow thermarover::climate_jobs thermarover::painting
  PRIVATE gui::plan_view gui::plots thermarover::cloud thermarover::core thermarover::csv_tables thermarover::record)
