add_executable(thermarover-benchmarks)
thermarover_configure_target(thermarover-benchmarks LENIENT PROFILE glue
  PRIVATE thermarover::building_jobs thermarover::climate_jobs thermarover::core thermarover::floorplan
          thermarover::inspection_jobs thermarover::patches thermarover::planning_jobs thermarover::project
          thermarover::robot_jobs
          thermarover::routing thermarover::sample_project thermarover::simulated_world test_support TBB::tbb
          benchmark_table)
add_dependencies(thermarover-benchmarks plugins thermarover-cli)
add_dependencies(benchmarks thermarover-benchmarks)
