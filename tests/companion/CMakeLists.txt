thermarover_add_tests(companion QT
  PRIVATE thermarover::companion thermarover::imaging thermarover::inspection_jobs thermarover::network
          thermarover::project thermarover::sample_project thermarover::serving test_stand_ins)
add_dependencies(test_companion thermarover-cli)
target_compile_definitions(test_companion PRIVATE SCRIPT_FOLDER="${CMAKE_CURRENT_SOURCE_DIR}/browser"
                                                  CLI_PROGRAM="$<TARGET_FILE:thermarover-cli>")
