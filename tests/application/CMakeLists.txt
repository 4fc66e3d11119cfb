thermarover_add_tests(application QT
  PRIVATE thermarover::allocation thermarover::building_jobs thermarover::cloud thermarover::cloud_display
          thermarover::core thermarover::extension thermarover::file_jobs thermarover::floorplan thermarover::imaging
          thermarover::inspection_jobs thermarover::network thermarover::painting thermarover::planning_jobs
          thermarover::project thermarover::record thermarover::report thermarover::robot_jobs thermarover::routing
          thermarover::sample thermarover::sample_project thermarover::scan_jobs thermarover::simulated_world
          thermarover::thermal thermarover::yaml Qt6::Pdf Qt6::Svg apriltag::apriltag)
