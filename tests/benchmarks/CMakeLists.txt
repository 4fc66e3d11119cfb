add_executable(thermarover-benchmarks)
thermarover_configure_target(thermarover-benchmarks LENIENT PRIVATE test_support thermarover::jobs thermarover::trials TBB::tbb benchmark::benchmark_main)
add_dependencies(thermarover-benchmarks plugins)
