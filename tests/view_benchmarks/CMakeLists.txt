add_executable(thermarover-view-benchmarks)
thermarover_configure_target(thermarover-view-benchmarks LENIENT PRIVATE test_robots gui::live gui::monitor gui::shell gui::viewport benchmark::benchmark)
add_dependencies(thermarover-view-benchmarks plugins)
