thermarover_add_program(thermarover-cli
  PRIVATE thermarover::airflow thermarover::allocation thermarover::ambient thermarover::building_jobs
          thermarover::climate_jobs thermarover::cloud thermarover::core thermarover::extension thermarover::file_jobs
          thermarover::findings thermarover::guidance thermarover::history thermarover::imaging
          thermarover::inspection_jobs thermarover::link thermarover::markers thermarover::mission
          thermarover::navigation thermarover::network thermarover::notifications thermarover::overview
          thermarover::planning_jobs thermarover::project thermarover::record thermarover::report
          thermarover::robot_jobs thermarover::routing thermarover::sample_project thermarover::scan_jobs
          thermarover::secrets thermarover::service thermarover::serving thermarover::spatial thermarover::thermal
          thermarover::work_orders CLI11::CLI11 Qt6::Gui TBB::tbb)

# The program writes its own manual page and completion.
set(manual "${CMAKE_CURRENT_BINARY_DIR}/thermarover-cli.1")
set(completion "${CMAKE_CURRENT_BINARY_DIR}/completion.bash")
add_custom_command(TARGET thermarover-cli POST_BUILD COMMAND thermarover-cli --manual > "${manual}"
                                                     COMMAND thermarover-cli --completion > "${completion}")
install(FILES "${manual}" DESTINATION share/man/man1)
install(FILES "${completion}" DESTINATION share/bash-completion/completions RENAME thermarover-cli)
