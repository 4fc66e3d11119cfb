# Compiler, linker and folder settings that hold for every target.

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_SCAN_FOR_MODULES OFF)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_AUTOGEN_ORIGIN_DEPENDS OFF)
set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG -fno-math-errno -fno-semantic-interposition")

# A compiler newer than the reference one invents new warnings, which must not stop someone who only wants to run.
set(strict OFF)
if(DEFINED ENV{CI} OR (CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13))
  set(strict ON)
endif()
option(THERMAROVER_WARNINGS_AS_ERRORS "Refuse to compile the product's source with warnings" ${strict})
option(THERMAROVER_UNITY "Compile each target as one file" ON)
option(THERMAROVER_PRECOMPILE "Precompile the headers of other libraries" ON)
option(THERMAROVER_TESTS "Build the tests and benchmarks" ON)

option(THERMAROVER_SANITIZE "With Clang: AddressSanitizer, UndefinedBehaviorSanitizer and coverage for libFuzzer" OFF)

if(THERMAROVER_SANITIZE)
  add_compile_options(-fsanitize=address,undefined -fno-sanitize-recover=undefined -fno-omit-frame-pointer
                      -fsanitize-coverage=inline-8bit-counters,pc-table -D_GLIBCXX_ASSERTIONS)
  add_link_options(-fsanitize=address,undefined)
endif()

find_program(CCACHE_PROGRAM ccache)
if(CCACHE_PROGRAM AND NOT CMAKE_CXX_COMPILER_LAUNCHER)
  # Without this sloppiness ccache stores nothing that uses a precompiled header.
  set(CMAKE_CXX_COMPILER_LAUNCHER env CCACHE_SLOPPINESS=pch_defines,time_macros "${CCACHE_PROGRAM}")
endif()

include(CheckLinkerFlag)
check_linker_flag(CXX -fuse-ld=mold HAVE_MOLD)
if(HAVE_MOLD)
  add_link_options(-fuse-ld=mold)
endif()
add_link_options(LINKER:--as-needed)

# The build folder has the layout of an installation, so both find plugins and resources by the same relative paths.
set(THERMAROVER_PLUGIN_DIR lib/thermarover/plugins)
set(THERMAROVER_RESOURCE_DIR share/thermarover)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/bin")
