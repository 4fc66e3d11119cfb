thermarover_add_program(thermarover-cli PRIVATE thermarover::guidance thermarover::jobs thermarover::navigation thermarover::imaging thermarover::serving CLI11::CLI11 Qt6::Gui TBB::tbb)

# The program writes its own manual page and completion.
set(manual "${CMAKE_CURRENT_BINARY_DIR}/thermarover-cli.1")
set(completion "${CMAKE_CURRENT_BINARY_DIR}/completion.bash")
add_custom_command(TARGET thermarover-cli POST_BUILD COMMAND thermarover-cli --manual > "${manual}"
                                                     COMMAND thermarover-cli --completion > "${completion}")
install(FILES "${manual}" DESTINATION share/man/man1)
install(FILES "${completion}" DESTINATION share/bash-completion/completions RENAME thermarover-cli)
