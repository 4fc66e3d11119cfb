thermarover_add_gui_part(plan
  PUBLIC gui::common gui::plan_view gui::session thermarover::allocation thermarover::extension thermarover::guidance
         thermarover::painting thermarover::project thermarover::routing thermarover::timetable
  PRIVATE gui::plots thermarover::building_jobs thermarover::core thermarover::inspection_jobs thermarover::network
          thermarover::planning_jobs thermarover::robot_jobs thermarover::work_orders)
