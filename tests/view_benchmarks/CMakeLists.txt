add_executable(thermarover-view-benchmarks)
thermarover_configure_target(thermarover-view-benchmarks LENIENT PRIVATE test_support gui::viewport benchmark::benchmark)
