thermarover_add_gui_part(viewport
  PUBLIC thermarover::cloud_display thermarover::thermal
  PRIVATE gui::common thermarover::core thermarover::painting Qt6::OpenGLWidgets ${THERMAROVER_VTK_MODULES})
vtk_module_autoinit(TARGETS gui_viewport MODULES ${THERMAROVER_VTK_MODULES})
