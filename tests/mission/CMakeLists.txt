thermarover_add_tests(mission QT PRIVATE test_robots thermarover::simulated_fleet thermarover::trials thermarover::ros SQLite::SQLite3 Qt6::Pdf)
target_compile_definitions(test_mission PRIVATE VEHICLE_SCRIPT="${CMAKE_CURRENT_SOURCE_DIR}/vehicle.cjs")
