# Finds the libraries. No version is pinned; packaging/dependencies.txt names the packages.

find_package(Qt6 REQUIRED COMPONENTS Core Gui Widgets HttpServer Network OpenGL OpenGLWidgets Pdf PrintSupport Svg
                                     WebSockets)
find_package(OpenSSL REQUIRED COMPONENTS Crypto)
find_package(QCustomPlotQt6 REQUIRED)
find_package(fmt REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(yaml-cpp REQUIRED)
find_package(CLI11 REQUIRED)
find_package(CURL REQUIRED)
find_package(SQLite3 REQUIRED)
find_package(TBB REQUIRED)
find_package(TIFF REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(rsvg REQUIRED IMPORTED_TARGET librsvg-2.0 cairo-pdf)
# Its -pthread changes nothing today, except that the precompiled headers would no longer fit.
set_target_properties(PkgConfig::rsvg PROPERTIES INTERFACE_COMPILE_OPTIONS "")

if(NOT TARGET yaml-cpp::yaml-cpp)
  add_library(yaml-cpp::yaml-cpp ALIAS yaml-cpp)
endif()

# Defines the imported `target` from one header and some libraries. The package files of PCL and OpenCV are avoided:
# PCL's brings in Qt 5 whatever is asked for, and OpenCV's is only shipped with all of its modules.
function(thermarover_import target)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "HEADER" "FOLDERS;LIBRARIES")
  string(MAKE_C_IDENTIFIER "${target}" name)
  find_path(${name}_INCLUDE_DIR "${arg_HEADER}" PATH_SUFFIXES ${arg_FOLDERS} REQUIRED)
  add_library(${target} INTERFACE IMPORTED)
  target_include_directories(${target} INTERFACE "${${name}_INCLUDE_DIR}")
  foreach(library IN LISTS arg_LIBRARIES)
    find_library(${library}_LIBRARY ${library} REQUIRED)
    target_link_libraries(${target} INTERFACE "${${library}_LIBRARY}")
  endforeach()
endfunction()

thermarover_import(OpenCV::imgproc HEADER opencv2/imgproc.hpp FOLDERS opencv4 opencv5
                   LIBRARIES opencv_imgproc opencv_core)
thermarover_import(OpenCV::calib3d HEADER opencv2/calib3d.hpp FOLDERS opencv4 opencv5
                   LIBRARIES opencv_calib3d opencv_imgproc opencv_core)
thermarover_import(uchardet::uchardet HEADER uchardet/uchardet.h LIBRARIES uchardet)
thermarover_import(apriltag::apriltag HEADER apriltag/apriltag.h LIBRARIES apriltag)
thermarover_import(dxflib::dxflib HEADER dxflib/dl_dxf.h LIBRARIES dxflib)
thermarover_import(nanoflann::nanoflann HEADER nanoflann.hpp)
thermarover_import(tsl::robin_map HEADER tsl/robin_map.h)
thermarover_import(mosquitto::mosquitto HEADER mosquitto.h LIBRARIES mosquitto)
thermarover_import(GLPK::GLPK HEADER glpk.h LIBRARIES glpk)
thermarover_import(pcap::pcap HEADER pcap/pcap.h LIBRARIES pcap)
thermarover_import(qrencode::qrencode HEADER qrencode.h LIBRARIES qrencode)
thermarover_import(compression::all HEADER zstd.h LIBRARIES zstd lz4 bz2 z)
thermarover_import(Clipper::Clipper HEADER polyclipping/clipper.hpp LIBRARIES polyclipping)
thermarover_import(IfcPlusPlus::IfcPlusPlus HEADER ifcpp/reader/ReaderSTEP.h LIBRARIES IfcPlusPlus carve)
thermarover_import(Poppler::Qt6 HEADER poppler-qt6.h FOLDERS poppler/qt6 LIBRARIES poppler-qt6)
target_link_libraries(Poppler::Qt6 INTERFACE Qt6::Gui)
thermarover_import(qpdf::qpdf HEADER qpdf/QPDF.hh LIBRARIES qpdf)
target_compile_definitions(qpdf::qpdf INTERFACE POINTERHOLDER_TRANSITION=4)
thermarover_import(zip::zip HEADER zip.h LIBRARIES zip)
thermarover_import(CharLS::charls HEADER charls/charls.h LIBRARIES charls)
thermarover_import(utf8proc::utf8proc HEADER utf8proc.h LIBRARIES utf8proc)
thermarover_import(pugixml::pugixml HEADER pugixml.hpp LIBRARIES pugixml)
thermarover_import(xlsxwriter::xlsxwriter HEADER xlsxwriter.h LIBRARIES xlsxwriter)
thermarover_import(xxHash::xxhash HEADER xxhash.h LIBRARIES xxhash)
thermarover_import(date::tz HEADER date/tz.h LIBRARIES date-tz)
# As Debian builds it: it reads the system's time zones, and never the network.
target_compile_definitions(date::tz INTERFACE USE_OS_TZDB=1 HAS_REMOTE_API=0)
thermarover_import(proj::proj HEADER proj.h LIBRARIES proj)

find_package(Eigen3 REQUIRED NO_MODULE)
set(pcl_folders "")
foreach(prefix IN LISTS CMAKE_PREFIX_PATH CMAKE_SYSTEM_PREFIX_PATH)
  file(GLOB found RELATIVE "${prefix}/include" "${prefix}/include/pcl-*")
  list(APPEND pcl_folders ${found})
endforeach()
thermarover_import(PCL::io HEADER pcl/io/lzf.h FOLDERS ${pcl_folders} LIBRARIES pcl_io pcl_common)
target_link_libraries(PCL::io INTERFACE Eigen3::Eigen)

# Debian's Qt modules of VTK are built for Qt 5, so none of them may be named here.
set(THERMAROVER_VTK_MODULES CommonCore CommonDataModel RenderingCore RenderingOpenGL2)
# The tests read our files with its readers.
find_package(VTK REQUIRED COMPONENTS ${THERMAROVER_VTK_MODULES} IOGeometry IOLegacy IOXML)
list(TRANSFORM THERMAROVER_VTK_MODULES PREPEND VTK::)
