add_library(test_support STATIC)
thermarover_configure_target(test_support LENIENT PROFILE fast
  PUBLIC thermarover::core thermarover::energy thermarover::floorplan thermarover::network
         thermarover::simulated_driving thermarover::simulated_world GTest::gmock
  PRIVATE thermarover::cloud)
target_include_directories(test_support PUBLIC "${PROJECT_SOURCE_DIR}/tests")

set(THERMAROVER_TEST_DATA "${PROJECT_SOURCE_DIR}/../shared/data" CACHE PATH "The public data sets that some tests read")
target_compile_definitions(test_support PRIVATE SOURCE_FOLDER="${PROJECT_SOURCE_DIR}" TEST_DATA="${THERMAROVER_TEST_DATA}")

if(THERMAROVER_SANITIZE)
  execute_process(COMMAND "${CMAKE_CXX_COMPILER}" -print-file-name=libclang_rt.fuzzer_no_main-${CMAKE_SYSTEM_PROCESSOR}.a
                  OUTPUT_VARIABLE libfuzzer OUTPUT_STRIP_TRAILING_WHITESPACE)
  target_link_libraries(test_support PUBLIC "${libfuzzer}")
  target_link_options(test_support PUBLIC LINKER:-u,LLVMFuzzerRunDriver)
endif()
