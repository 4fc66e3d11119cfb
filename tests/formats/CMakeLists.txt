find_package(VTK REQUIRED COMPONENTS IOLegacy)
thermarover_add_tests(formats PRIVATE thermarover::extension thermarover::imaging PCL::io VTK::IOLegacy)
