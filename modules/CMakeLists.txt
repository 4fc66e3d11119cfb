# The layers, from the lowest up. A module may link those of its own layer and of lower ones, and never in a circle.
set(layers base scans building planning thermography climate robots simulation application companion)
set_property(GLOBAL PROPERTY THERMAROVER_LAYERS ${layers})

foreach(layer IN LISTS layers)
  thermarover_add_subdirectories(${layer}/*/CMakeLists.txt)
endforeach()
