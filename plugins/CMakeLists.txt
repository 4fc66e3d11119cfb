thermarover_add_subdirectories(*/*/CMakeLists.txt)

# A test builds the examples against an installation. Here they are only prepared for the linter.
if(THERMAROVER_TESTS)
  add_library(Thermarover::plugin INTERFACE IMPORTED)
  target_link_libraries(Thermarover::plugin INTERFACE thermarover::extension thermarover::link Qt6::Core)
  add_subdirectory(example EXCLUDE_FROM_ALL)
  get_directory_property(examples DIRECTORY example BUILDSYSTEM_TARGETS)
  set_target_properties(${examples} PROPERTIES UNITY_BUILD ${THERMAROVER_UNITY})
  list(TRANSFORM examples APPEND _autogen)
  add_custom_target(example_moc_files ALL)
  add_dependencies(example_moc_files ${examples})
endif()
