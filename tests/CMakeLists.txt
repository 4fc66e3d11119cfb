find_package(GTest REQUIRED)
find_package(benchmark REQUIRED)
find_package(Qt6 REQUIRED COMPONENTS Test)
find_program(XVFB_RUN xvfb-run)

thermarover_add_profile(test -O0 HEADERS <gmock/gmock.h> LINKS GTest::gmock)

# thermarover_add_tests(<name> [DISPLAY|QT] [PRIVATE <links>]): the current folder as one test program, labelled <name>.
# With DISPLAY it runs under Xvfb, so that it neither needs nor disturbs a desktop. With QT it has fonts but no display.
function(thermarover_add_tests name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "DISPLAY;QT" "" "")
  add_executable(test_${name})
  thermarover_configure_target(test_${name} LENIENT PROFILE test ${arg_UNPARSED_ARGUMENTS})
  target_link_libraries(test_${name} PRIVATE test_support)
  add_dependencies(test_${name} plugins)
  if(arg_DISPLAY)
    # In shards, which run side by side, each on a display of its own.
    foreach(shard RANGE 3)
      add_test(NAME ${name}.${shard}
               COMMAND "${XVFB_RUN}" -a -n 1${shard}0 -s "-screen 0 1366x768x24" $<TARGET_FILE:test_${name}> --gtest_brief=1)
      set_tests_properties(${name}.${shard} PROPERTIES TIMEOUT 900 ENVIRONMENT
        "GTEST_TOTAL_SHARDS=4;GTEST_SHARD_INDEX=${shard};QT_QPA_PLATFORM=xcb")
    endforeach()
  else()
    target_link_libraries(test_${name} PRIVATE $<IF:$<BOOL:${arg_QT}>,test_qt_main,GTest::gtest_main>)
    gtest_discover_tests(test_${name} TEST_PREFIX ${name}. DISCOVERY_MODE PRE_TEST DISCOVERY_TIMEOUT 60 NO_PRETTY_VALUES
                         PROPERTIES LABELS ${name})
  endif()
endfunction()

add_custom_target(benchmarks)

include(GoogleTest)
thermarover_add_subdirectories(support/*/CMakeLists.txt benchmarks/*/CMakeLists.txt */CMakeLists.txt)
