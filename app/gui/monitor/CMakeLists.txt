thermarover_add_gui_part(monitor
  PUBLIC gui::common gui::plan_view gui::session gui::viewport thermarover::link thermarover::painting
         thermarover::project thermarover::robot_jobs thermarover::service
  PRIVATE gui::plots thermarover::climate_jobs thermarover::cloud thermarover::core thermarover::history
          thermarover::network thermarover::notifications thermarover::record thermarover::report thermarover::secrets)
