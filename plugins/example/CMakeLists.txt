# One small plugin of each kind. The folder builds on its own against an installed Thermarover (docs/plugins.md).
cmake_minimum_required(VERSION 3.22)
project(ExamplePlugins LANGUAGES CXX)

if(PROJECT_IS_TOP_LEVEL)
  find_package(Thermarover REQUIRED)
endif()

foreach(plugin IN ITEMS obj_vertices wall_list kelvin_frame stl_model thermometer)
  add_library(${plugin} MODULE ${plugin}.cpp)
  set_target_properties(${plugin} PROPERTIES AUTOMOC ON PREFIX "")
  target_link_libraries(${plugin} PRIVATE Thermarover::plugin)
  # A function that is missing is then an error now, and not when the plugin is loaded.
  if(PROJECT_IS_TOP_LEVEL)
    target_link_options(${plugin} PRIVATE LINKER:--no-undefined)
  endif()
endforeach()
