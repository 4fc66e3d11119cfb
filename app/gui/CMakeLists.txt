thermarover_add_subdirectories(widgets/*/CMakeLists.txt */CMakeLists.txt)
