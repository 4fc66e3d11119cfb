add_library(test_support STATIC)
thermarover_configure_target(test_support LENIENT PUBLIC thermarover::floorplan thermarover::simulation GTest::gmock)
target_include_directories(test_support PUBLIC "${PROJECT_SOURCE_DIR}/tests")
target_compile_definitions(test_support PRIVATE SOURCE_FOLDER="${PROJECT_SOURCE_DIR}")
