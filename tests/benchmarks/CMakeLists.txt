add_executable(thermarover-benchmarks)
thermarover_configure_target(thermarover-benchmarks LENIENT PRIVATE test_support thermarover::jobs thermarover::trials TBB::tbb benchmark_table)
add_dependencies(thermarover-benchmarks plugins)
add_dependencies(benchmarks thermarover-benchmarks)
