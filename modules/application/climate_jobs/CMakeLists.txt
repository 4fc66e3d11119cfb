thermarover_add_module(climate_jobs PROFILE glue
  PUBLIC thermarover::ambient thermarover::core thermarover::csv_tables thermarover::link thermarover::network
         thermarover::openfoam thermarover::project thermarover::report
  PRIVATE thermarover::airflow thermarover::cloud thermarover::energy thermarover::extension thermarover::record
          thermarover::scan_jobs thermarover::spatial thermarover::surface Qt6::Core)
