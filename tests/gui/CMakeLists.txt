thermarover_add_tests(window DISPLAY
  PRIVATE gui::common gui::monitor gui::session gui::shell gui::viewport thermarover::building_jobs
          thermarover::climate_jobs thermarover::core thermarover::extension thermarover::imaging
          thermarover::inspection_jobs thermarover::network thermarover::openfoam thermarover::project
          thermarover::robot_jobs thermarover::service test_stand_ins Qt6::Test Qt6::Widgets)
