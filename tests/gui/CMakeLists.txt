thermarover_add_tests(window DISPLAY
  PRIVATE gui::common gui::session gui::shell gui::viewport thermarover::core thermarover::extension
          thermarover::imaging thermarover::inspection_jobs thermarover::openfoam thermarover::project test_stand_ins
          Qt6::Test)
