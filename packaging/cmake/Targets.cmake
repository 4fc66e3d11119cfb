# One folder is one target, compiled and linted as one unity file. Its link list says what it may include.

# Everything that a user runs, without the tests.
add_custom_target(product)
add_custom_target(plugins)

# Gives `target` the sources in the current folder and below, its links, and the project's warnings.
# PROFILE is one of Profiles.cmake. MOC is for a target with Q_OBJECT classes. LENIENT lets warnings pass.
function(thermarover_configure_target target)
  cmake_parse_arguments(PARSE_ARGV 1 arg "MOC;LENIENT" "PROFILE" "PUBLIC;PRIVATE")
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp *.hpp)
  target_sources(${target} PRIVATE ${sources})
  target_link_libraries(${target} PUBLIC ${arg_PUBLIC} PRIVATE ${arg_PRIVATE})
  thermarover_use_profile(${target} ${arg_PROFILE})
  if(THERMAROVER_WARNINGS_AS_ERRORS AND NOT arg_LENIENT)
    target_compile_options(${target} PRIVATE -Werror)
  endif()
  set_target_properties(${target} PROPERTIES UNITY_BUILD ${THERMAROVER_UNITY} UNITY_BUILD_BATCH_SIZE 0)

  if(arg_MOC)
    # Named as a source, what moc writes joins the unity file and is not compiled apart.
    set(moc_folder "${CMAKE_CURRENT_BINARY_DIR}/moc-output")
    set_target_properties(${target} PROPERTIES AUTOMOC ON AUTOGEN_BUILD_DIR "${moc_folder}")
    set_source_files_properties("${moc_folder}/mocs_compilation.cpp" PROPERTIES GENERATED ON SKIP_AUTOGEN ON)
    target_sources(${target} PRIVATE "${moc_folder}/mocs_compilation.cpp")
  endif()

  # For the test of the layers.
  file(RELATIVE_PATH folder "${PROJECT_SOURCE_DIR}" "${CMAKE_CURRENT_SOURCE_DIR}")
  list(JOIN arg_PUBLIC " " public)
  list(JOIN arg_PRIVATE " " private)
  set_property(GLOBAL APPEND_STRING PROPERTY THERMAROVER_LINK_LISTS "${folder},${public},${private}\n")
endfunction()

# thermarover_add_module(<name> [PROFILE <profile>] [PUBLIC <links>] [PRIVATE <links>]): the static library thermarover::<name>.
function(thermarover_add_module name)
  add_library(thermarover_${name} STATIC)
  add_library(thermarover::${name} ALIAS thermarover_${name})
  target_include_directories(thermarover_${name} PUBLIC include)
  thermarover_configure_target(thermarover_${name} PROFILE fast ${ARGN})
endfunction()

# thermarover_add_gui_part(<name> …): the static library gui::<name>, whose headers are "gui/<name>/….hpp".
function(thermarover_add_gui_part name)
  add_library(gui_${name} STATIC)
  add_library(gui::${name} ALIAS gui_${name})
  target_include_directories(gui_${name} PUBLIC "${PROJECT_SOURCE_DIR}/app")
  thermarover_configure_target(gui_${name} MOC PROFILE window ${ARGN})
endfunction()

# thermarover_add_plugin(<name> [PRIVATE <links>]): a library that the application loads when a file needs it.
function(thermarover_add_plugin name)
  add_library(plugin_${name} MODULE)
  thermarover_configure_target(plugin_${name} MOC PROFILE plugin ${ARGN})
  target_link_libraries(plugin_${name} PRIVATE Qt6::Core)
  target_link_options(plugin_${name} PRIVATE LINKER:--gc-sections LINKER:--exclude-libs,ALL)
  set_target_properties(plugin_${name} PROPERTIES PREFIX "" OUTPUT_NAME ${name}
                        LIBRARY_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/${THERMAROVER_PLUGIN_DIR}")
  # So that libFuzzer can learn the numbers that a format's header must have.
  target_compile_options(plugin_${name} PRIVATE $<$<BOOL:${THERMAROVER_SANITIZE}>:-fsanitize-coverage=trace-cmp>)
  add_dependencies(plugins plugin_${name})
  install(TARGETS plugin_${name} LIBRARY DESTINATION ${THERMAROVER_PLUGIN_DIR})
endfunction()

# thermarover_add_program(<name> [PRIVATE <links>]): an installed executable.
function(thermarover_add_program name)
  add_executable(${name})
  thermarover_configure_target(${name} PROFILE glue ${ARGN})
  add_dependencies(${name} plugins)
  add_dependencies(product ${name})
  install(TARGETS ${name} RUNTIME DESTINATION bin)
endfunction()

# Adds every folder below the current one that has a CMakeLists.txt.
function(thermarover_add_subdirectories)
  file(GLOB lists CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}" ${ARGN})
  foreach(list IN LISTS lists)
    cmake_path(GET list PARENT_PATH folder)
    add_subdirectory(${folder})
  endforeach()
endfunction()
