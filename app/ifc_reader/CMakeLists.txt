# The IFC plugin runs this program. It lies beside the plugins, and is not for users.
add_executable(ifc-reader)
thermarover_configure_target(ifc-reader PROFILE glue
  PRIVATE thermarover::building_model thermarover::core IfcPlusPlus::IfcPlusPlus Qt6::Core)
set_target_properties(ifc-reader PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/${THERMAROVER_PLUGIN_DIR}")
if(THERMAROVER_SANITIZE)
  # Most of its code is IFC++'s, whose faults this process is there to contain.
  target_compile_options(ifc-reader PRIVATE -fno-sanitize=all)
  set_target_properties(ifc-reader PROPERTIES DISABLE_PRECOMPILE_HEADERS ON)
endif()
add_dependencies(plugins ifc-reader)
install(TARGETS ifc-reader RUNTIME DESTINATION ${THERMAROVER_PLUGIN_DIR})
