add_executable(thermarover-benchmarks)
thermarover_configure_target(thermarover-benchmarks LENIENT PROFILE glue
  PRIVATE thermarover::building_jobs thermarover::climate_jobs thermarover::core thermarover::floorplan
          thermarover::inspection_jobs thermarover::patches thermarover::planning_jobs thermarover::project
          thermarover::robot_jobs
          thermarover::routing thermarover::sample_project thermarover::simulated_world thermarover::ambient thermarover::history thermarover::mqtt
          test_stand_ins test_support Qt6::Network TBB::tbb
          benchmark_table)
add_dependencies(thermarover-benchmarks plugins thermarover-cli)
add_dependencies(benchmarks thermarover-benchmarks)
