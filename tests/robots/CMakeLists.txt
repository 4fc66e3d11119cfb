thermarover_add_tests(robots QT
  PRIVATE thermarover::building_jobs thermarover::climate_jobs thermarover::core thermarover::exploration
          thermarover::extension thermarover::history thermarover::inspection_jobs thermarover::link
          thermarover::mission thermarover::mqtt thermarover::network thermarover::notifications thermarover::odometry
          thermarover::planning_jobs thermarover::project thermarover::record thermarover::report
          thermarover::robot_jobs thermarover::ros thermarover::sample_project thermarover::scan_jobs
          thermarover::secrets thermarover::simulated_driving thermarover::simulated_fleet
          thermarover::simulated_scanner thermarover::spatial thermarover::velodyne test_stand_ins SQLite::SQLite3
          Qt6::Network Qt6::Pdf)
target_compile_definitions(test_robots PRIVATE VEHICLE_SCRIPT="${CMAKE_CURRENT_SOURCE_DIR}/mission/vehicle.cjs"
                                               VEHICLE_3_SCRIPT="${CMAKE_CURRENT_SOURCE_DIR}/mission/vehicle3.cjs")
