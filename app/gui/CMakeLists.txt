thermarover_add_subdirectories(*/CMakeLists.txt)
