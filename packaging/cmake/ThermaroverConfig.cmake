# Installed, for plugins that are built outside the project: find_package(Thermarover) gives Thermarover::plugin.

include(CMakeFindDependencyMacro)
find_dependency(Qt6 COMPONENTS Core)
find_dependency(fmt)
find_dependency(nlohmann_json)
find_library(THERMAROVER_UCHARDET NAMES uchardet libuchardet.so.0 REQUIRED)

get_filename_component(thermarover_prefix "${CMAKE_CURRENT_LIST_DIR}/../../.." ABSOLUTE)
add_library(Thermarover::plugin INTERFACE IMPORTED)
target_compile_features(Thermarover::plugin INTERFACE cxx_std_20)
target_compile_definitions(Thermarover::plugin INTERFACE QT_NO_KEYWORDS)
target_include_directories(Thermarover::plugin INTERFACE "${thermarover_prefix}/include")
foreach(module IN ITEMS thermal cloud network core)
  target_link_libraries(Thermarover::plugin INTERFACE "${thermarover_prefix}/lib/thermarover/libthermarover_${module}.a")
endforeach()
target_link_libraries(Thermarover::plugin INTERFACE Qt6::Core fmt::fmt nlohmann_json::nlohmann_json "${THERMAROVER_UCHARDET}")
