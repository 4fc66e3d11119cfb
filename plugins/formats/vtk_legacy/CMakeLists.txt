thermarover_add_plugin(vtk_legacy PRIVATE thermarover::cloud thermarover::core thermarover::extension)
