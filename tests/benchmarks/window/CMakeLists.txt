add_executable(thermarover-view-benchmarks)
thermarover_configure_target(thermarover-view-benchmarks LENIENT PROFILE window
  PRIVATE gui::monitor gui::session gui::shell gui::viewport thermarover::core thermarover::sample_project
          thermarover::serving test_stand_ins benchmark_table)
add_dependencies(thermarover-view-benchmarks plugins)
add_dependencies(benchmarks thermarover-view-benchmarks)
