# A profile says how far a target is optimised, and which headers of other libraries it finds precompiled.
# The two go together because a precompiled header fits only the options that it was made with.

set(common_headers
    <algorithm> <array> <atomic> <chrono> <cmath> <condition_variable> <deque> <filesystem> <fstream> <functional> <map>
    <memory> <mutex> <numeric> <optional> <random> <ranges> <set> <span> <sstream> <string> <thread> <unordered_map>
    <variant> <vector> <fmt/format.h> <nlohmann/json.hpp>)

set(warnings -Wall -Wextra -Wpedantic -Wshadow -Wnon-virtual-dtor -Woverloaded-virtual -Wold-style-cast
             -Wfloat-conversion -Wno-missing-field-initializers)

# thermarover_add_profile(<name> <optimisation> [HEADERS <headers>] [LINKS <their libraries>])
function(thermarover_add_profile name optimisation)
  cmake_parse_arguments(PARSE_ARGV 2 arg "" "" "HEADERS;LINKS")
  add_library(profile_${name} INTERFACE)
  target_compile_options(profile_${name} INTERFACE ${warnings} $<$<CONFIG:Release>:${optimisation}>)
  # GCC collects its garbage from 128 MB on, which takes a seventh of its time. This is in kB, and it may grow to twice that.
  target_compile_options(profile_${name} INTERFACE $<$<CXX_COMPILER_ID:GNU>:--param=ggc-min-heapsize=700000>)
  target_compile_definitions(profile_${name} INTERFACE QT_NO_KEYWORDS)
  target_link_libraries(profile_${name} INTERFACE fmt::fmt nlohmann_json::nlohmann_json ${arg_LINKS})

  set(nothing "${CMAKE_CURRENT_BINARY_DIR}/precompiled_${name}.cpp")
  file(CONFIGURE OUTPUT "${nothing}" CONTENT "")
  add_library(precompiled_${name} OBJECT EXCLUDE_FROM_ALL "${nothing}")
  target_link_libraries(precompiled_${name} PRIVATE profile_${name})
  target_precompile_headers(precompiled_${name} PRIVATE ${common_headers} ${arg_HEADERS})
endfunction()

function(thermarover_use_profile target name)
  target_link_libraries(${target} PRIVATE profile_${name})
  if(THERMAROVER_PRECOMPILE)
    # CMake gives a program -fPIE, which does not fit a header that was precompiled with -fPIC.
    target_compile_options(${target} PRIVATE $<$<STREQUAL:$<TARGET_PROPERTY:TYPE>,EXECUTABLE>:-fPIC>)
    target_precompile_headers(${target} REUSE_FROM precompiled_${name})
  endif()
endfunction()

# Methods and readers work through millions of points.
thermarover_add_profile(fast -O2)
thermarover_add_profile(plugin -O2 HEADERS <QObject> <QtPlugin> LINKS Qt6::Core)
# Jobs, commands and widgets hold no algorithm, so more optimisation would only slow the build.
thermarover_add_profile(glue -O1)
thermarover_add_profile(window -O1 LINKS Qt6::Widgets
  HEADERS <QAction> <QApplication> <QBoxLayout> <QComboBox> <QDialog> <QLabel> <QMenu> <QMouseEvent> <QPainter>
          <QPushButton> <QTableView> <QTimer>)
