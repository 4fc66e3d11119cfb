# The sample's past rounds take the simulator some time, so they are driven once, here. It is not installed.
add_executable(make-sample-rounds)
thermarover_configure_target(make-sample-rounds PROFILE glue PRIVATE thermarover::project thermarover::sample_project)
add_dependencies(make-sample-rounds plugins)

set(rounds "${PROJECT_BINARY_DIR}/${THERMAROVER_RESOURCE_DIR}/sample/rounds")
add_custom_command(OUTPUT "${rounds}/project.json" COMMAND make-sample-rounds
                   DEPENDS "${PROJECT_SOURCE_DIR}/resources/sample/building.json" COMMENT "Driving the sample's past rounds")
if(NOT THERMAROVER_SANITIZE)
  add_custom_target(sample_rounds ALL DEPENDS "${rounds}/project.json")
  add_dependencies(product sample_rounds)
  install(DIRECTORY "${rounds}" DESTINATION ${THERMAROVER_RESOURCE_DIR}/sample)
endif()
