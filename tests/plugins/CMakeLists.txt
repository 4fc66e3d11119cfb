thermarover_add_tests(plugins QT
  PRIVATE thermarover::building_jobs thermarover::cloud thermarover::companion thermarover::core thermarover::extension
          thermarover::imaging thermarover::inspection_jobs thermarover::openfoam thermarover::planning_jobs
          thermarover::project thermarover::robot_jobs thermarover::ros thermarover::serving test_stand_ins PCL::io
          CharLS::charls TIFF::TIFF VTK::IOGeometry VTK::IOLegacy VTK::IOXML)
target_include_directories(test_plugins PRIVATE "${PROJECT_SOURCE_DIR}/plugins/links")
foreach(part IN ITEMS channel reports vehicle vehicle_orders wording)
  target_sources(test_plugins PRIVATE "${PROJECT_SOURCE_DIR}/plugins/links/vda5050/${part}.cpp")
endforeach()
