# Installs what a plugin outside the tree is built against. All that is installed here is released, and must stay.

set(whole_modules robots/link application/extension building/architect_plans building/floorplan building/network
                  thermography/thermal scans/cloud base/core)
# Of other modules, only the headers that a link's messages need.
set(single_headers
    planning/allocation/include/thermarover/allocation/round.hpp
    climate/ambient/include/thermarover/ambient/quantity.hpp
    building/markers/include/thermarover/markers/marker_map.hpp
    building/markers/include/thermarover/markers/tag_family.hpp)
# Each before those that it uses, as a linker wants them.
set(kit_archives link extension allocation ambient markers architect_plans floorplan network thermal cloud core)

foreach(module IN LISTS whole_modules)
  install(DIRECTORY modules/${module}/include/ DESTINATION include)
endforeach()
foreach(header IN LISTS single_headers)
  string(REGEX MATCH "include/thermarover/[a-z_]+" destination "${header}")
  install(FILES modules/${header} DESTINATION ${destination})
endforeach()
install(DIRECTORY packaging/former_headers/ DESTINATION include)
foreach(module IN LISTS kit_archives)
  install(TARGETS thermarover_${module} ARCHIVE DESTINATION lib/thermarover)
endforeach()

# The archives' own libraries are named by the files that the product loads, so a plugin needs no package of their headers.
get_target_property(tbb_file TBB::tbb LOCATION)
set(kit_libraries "")
foreach(library IN ITEMS "${apriltag_LIBRARY}" "${glpk_LIBRARY}" "${opencv_imgproc_LIBRARY}" "${opencv_core_LIBRARY}"
                         "${tbb_file}" "${uchardet_LIBRARY}" "${zip_LIBRARY}" "${pugixml_LIBRARY}"
                         "${utf8proc_LIBRARY}" "${date-tz_LIBRARY}")
  execute_process(COMMAND "${CMAKE_OBJDUMP}" -p "${library}" OUTPUT_VARIABLE facts COMMAND_ERROR_IS_FATAL ANY)
  string(REGEX MATCH "SONAME +([^\n]+)" line "${facts}")
  cmake_path(REPLACE_FILENAME library "${CMAKE_MATCH_1}" OUTPUT_VARIABLE loaded)
  list(APPEND kit_libraries "${loaded}")
endforeach()

configure_file(packaging/cmake/ThermaroverConfig.cmake.in ThermaroverConfig.cmake @ONLY)
install(FILES "${PROJECT_BINARY_DIR}/ThermaroverConfig.cmake" DESTINATION lib/cmake/Thermarover)
install(DIRECTORY plugins/example/ DESTINATION share/doc/thermarover/example-plugin)
