thermarover_add_tests(architecture PRIVATE thermarover::core)

# The link lists are complete only when all folders have been read.
function(thermarover_write_link_lists file)
  get_property(link_lists GLOBAL PROPERTY THERMAROVER_LINK_LISTS)
  file(WRITE "${file}" "${link_lists}")
endfunction()
cmake_language(DEFER DIRECTORY "${PROJECT_SOURCE_DIR}" CALL thermarover_write_link_lists "${PROJECT_BINARY_DIR}/link_lists.csv")

get_property(layers GLOBAL PROPERTY THERMAROVER_LAYERS)
list(JOIN layers " " layers)
target_compile_definitions(test_architecture PRIVATE SOURCE_FOLDER="${PROJECT_SOURCE_DIR}" MODULE_LAYERS="${layers}"
                                                     LINK_LISTS="${PROJECT_BINARY_DIR}/link_lists.csv")
