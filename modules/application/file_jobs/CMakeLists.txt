thermarover_add_module(file_jobs PROFILE glue
  PUBLIC thermarover::core thermarover::project thermarover::thermal
  PRIVATE thermarover::allocation thermarover::building_jobs thermarover::climate_jobs thermarover::csv_tables
          thermarover::extension thermarover::inspection_jobs thermarover::link thermarover::network
          thermarover::report thermarover::robot_files thermarover::robot_jobs thermarover::work_orders)
