thermarover_add_tests(thermography
  PRIVATE thermarover::calibration thermarover::cloud thermarover::findings thermarover::fusion thermarover::surface
          thermarover::thermal)
