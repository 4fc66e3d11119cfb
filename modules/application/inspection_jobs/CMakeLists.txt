thermarover_add_module(inspection_jobs PROFILE glue
  PUBLIC thermarover::calibration thermarover::core thermarover::csv_tables thermarover::extension thermarover::project
         thermarover::surface
  PRIVATE thermarover::ambient thermarover::building_jobs thermarover::cloud thermarover::findings
          thermarover::floorplan thermarover::fusion thermarover::imaging thermarover::network thermarover::report
          thermarover::scan_jobs thermarover::survey thermarover::thermal thermarover::timetable Qt6::Gui)
