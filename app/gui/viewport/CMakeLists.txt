thermarover_add_gui_part(viewport PUBLIC gui::common thermarover::viewing PRIVATE Qt6::OpenGLWidgets ${THERMAROVER_VTK_MODULES})
vtk_module_autoinit(TARGETS gui_viewport MODULES ${THERMAROVER_VTK_MODULES})
