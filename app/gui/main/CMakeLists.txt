thermarover_add_program(thermarover PRIVATE gui::shell)
