thermarover_add_program(thermarover PROFILE window PRIVATE gui::shell)
