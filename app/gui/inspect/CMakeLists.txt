thermarover_add_gui_part(inspect
  PUBLIC gui::common gui::session gui::viewport thermarover::cloud thermarover::cloud_display thermarover::extension
         thermarover::findings thermarover::patches thermarover::project thermarover::surface thermarover::thermal
  PRIVATE gui::plots thermarover::core thermarover::csv_tables thermarover::imaging thermarover::inspection_jobs
          thermarover::painting thermarover::report thermarover::scan_jobs thermarover::spatial)
