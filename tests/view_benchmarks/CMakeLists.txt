add_executable(thermarover-view-benchmarks)
thermarover_configure_target(thermarover-view-benchmarks LENIENT PRIVATE test_robots gui::live gui::monitor gui::shell gui::viewport benchmark_table)
add_dependencies(thermarover-view-benchmarks plugins)
add_dependencies(benchmarks thermarover-view-benchmarks)
