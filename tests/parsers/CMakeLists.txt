# The parsers that have no damaged copies among their own tests.
thermarover_add_tests(parsers QT PRIVATE test_robots thermarover::ros)
target_sources(test_parsers PRIVATE "${PROJECT_SOURCE_DIR}/plugins/links/vda5050/vehicle.cpp")
target_include_directories(test_parsers PRIVATE "${PROJECT_SOURCE_DIR}/plugins/links")
