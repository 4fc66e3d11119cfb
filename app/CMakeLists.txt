# First, so that the sample's rounds are driven while the two programs compile.
add_subdirectory(sample_rounds)
add_subdirectory(cli)
add_subdirectory(gui)
add_subdirectory(ifc_reader)
