thermarover_add_gui_part(monitor
  PUBLIC gui::common gui::plan_view gui::session gui::viewport thermarover::painting thermarover::robot_jobs
  PRIVATE gui::plots thermarover::climate_jobs thermarover::cloud thermarover::core thermarover::link
          thermarover::network thermarover::project thermarover::record)
