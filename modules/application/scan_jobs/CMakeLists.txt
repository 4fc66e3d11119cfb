thermarover_add_module(scan_jobs PROFILE glue
  PUBLIC thermarover::cloud thermarover::core thermarover::project thermarover::registration thermarover::spatial
  PRIVATE thermarover::building_jobs thermarover::cloud_display thermarover::extension thermarover::scan_plans)
