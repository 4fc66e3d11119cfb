thermarover_add_subdirectories(*/*/CMakeLists.txt)

# The example is compiled and linted with the rest, but kept apart from the plugins that are loaded.
if(THERMAROVER_TESTS)
  add_library(Thermarover::plugin INTERFACE IMPORTED)
  target_link_libraries(Thermarover::plugin INTERFACE thermarover::extension Qt6::Core)
  add_subdirectory(example)
  set_target_properties(obj_vertices PROPERTIES UNITY_BUILD ${THERMAROVER_UNITY})
endif()
