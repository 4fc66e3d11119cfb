thermarover_add_module(work_orders PROFILE glue
  PUBLIC thermarover::core thermarover::csv_tables thermarover::notifications thermarover::project
  PRIVATE thermarover::ambient thermarover::building_envelope thermarover::inspection_jobs thermarover::link
          thermarover::network thermarover::painting thermarover::planning_jobs pugixml::pugixml zip::zip)
