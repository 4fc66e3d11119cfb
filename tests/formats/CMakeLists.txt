thermarover_add_tests(formats PRIVATE thermarover::extension thermarover::imaging PCL::io TIFF::TIFF VTK::IOGeometry VTK::IOLegacy VTK::IOXML)
