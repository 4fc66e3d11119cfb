thermarover_add_tests(acceptance
  PRIVATE thermarover::cloud thermarover::core thermarover::imaging thermarover::project test_stand_ins Qt6::Core Qt6::Network)
add_dependencies(test_acceptance product)
target_compile_definitions(test_acceptance PRIVATE BUILD_FOLDER="${PROJECT_BINARY_DIR}" CMAKE_PROGRAM="${CMAKE_COMMAND}")
