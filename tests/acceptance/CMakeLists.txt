thermarover_add_tests(acceptance
  PRIVATE thermarover::cloud thermarover::core thermarover::imaging thermarover::project Qt6::Core)
add_dependencies(test_acceptance product)
target_compile_definitions(test_acceptance PRIVATE BUILD_FOLDER="${PROJECT_BINARY_DIR}" CMAKE_PROGRAM="${CMAKE_COMMAND}")
