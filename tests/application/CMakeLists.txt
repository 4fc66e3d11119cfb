thermarover_add_tests(application QT
  PRIVATE thermarover::allocation thermarover::ambient thermarover::building_envelope thermarover::building_jobs
          thermarover::cloud thermarover::cloud_display thermarover::core thermarover::extension thermarover::file_jobs
          thermarover::floorplan thermarover::imaging thermarover::inspection_jobs thermarover::network
          thermarover::overview thermarover::painting thermarover::planning_jobs thermarover::project
          thermarover::record thermarover::report thermarover::robot_jobs thermarover::routing thermarover::sample
          thermarover::sample_project thermarover::scan_jobs thermarover::simulated_world thermarover::thermal
          thermarover::work_orders thermarover::yaml test_stand_ins Qt6::Pdf Qt6::Svg apriltag::apriltag)
target_compile_definitions(test_application PRIVATE BCF_PEER_SCRIPT="${CMAKE_CURRENT_SOURCE_DIR}/jobs/bcf_peer.cjs")
