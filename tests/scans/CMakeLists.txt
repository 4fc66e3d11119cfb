thermarover_add_tests(scans
  PRIVATE thermarover::cloud thermarover::cloud_display thermarover::core thermarover::extension thermarover::patches
          thermarover::registration thermarover::spatial thermarover::surface)
