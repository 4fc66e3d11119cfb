# The build folder gets the same copy as an installation.
file(GLOB_RECURSE resources CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}" icons/* sample/*)
foreach(resource IN LISTS resources)
  configure_file(${resource} "${PROJECT_BINARY_DIR}/${THERMAROVER_RESOURCE_DIR}/${resource}" COPYONLY)
endforeach()
install(DIRECTORY icons sample DESTINATION ${THERMAROVER_RESOURCE_DIR})

# The window shows the manual. Minimal systems leave out share/doc, so it has a copy of its own.
file(CREATE_LINK "${PROJECT_SOURCE_DIR}/docs" "${PROJECT_BINARY_DIR}/${THERMAROVER_RESOURCE_DIR}/manual" SYMBOLIC)
install(DIRECTORY "${PROJECT_SOURCE_DIR}/docs/" DESTINATION ${THERMAROVER_RESOURCE_DIR}/manual)

add_subdirectory(companion)
