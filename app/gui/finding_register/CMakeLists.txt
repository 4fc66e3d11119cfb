thermarover_add_gui_part(finding_register
  PUBLIC gui::common gui::session thermarover::painting thermarover::project
  PRIVATE gui::plan_view gui::plots thermarover::building_envelope thermarover::inspection_jobs
          thermarover::work_orders)
