# Builds on its own against an installed Thermarover (docs/plugins.md).
cmake_minimum_required(VERSION 3.22)
project(ObjVertices LANGUAGES CXX)

if(PROJECT_IS_TOP_LEVEL)
  find_package(Thermarover REQUIRED)
endif()

add_library(obj_vertices MODULE obj_vertices.cpp)
set_target_properties(obj_vertices PROPERTIES AUTOMOC ON PREFIX "")
target_link_libraries(obj_vertices PRIVATE Thermarover::plugin)
