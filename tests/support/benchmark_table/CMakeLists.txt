add_library(benchmark_table STATIC)
thermarover_configure_target(benchmark_table LENIENT PROFILE glue PUBLIC benchmark::benchmark PRIVATE fmt::fmt)
target_include_directories(benchmark_table PUBLIC "${PROJECT_SOURCE_DIR}/tests")
