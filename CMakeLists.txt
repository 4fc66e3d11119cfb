cmake_minimum_required(VERSION 3.22)
project(Thermarover VERSION 0.1.0 DESCRIPTION "Building inspection with robots" LANGUAGES C CXX)

list(APPEND CMAKE_MODULE_PATH "${PROJECT_SOURCE_DIR}/packaging/cmake")
include(BuildSettings)
include(Dependencies)
include(Profiles)
include(Targets)

add_subdirectory(modules)
add_subdirectory(plugins)
add_subdirectory(resources)
add_subdirectory(app)

if(THERMAROVER_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()

include(PluginKit)
include(Package)
