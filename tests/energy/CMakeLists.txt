thermarover_add_tests(energy QT
  PRIVATE thermarover::building_jobs thermarover::climate_jobs thermarover::core thermarover::energy
          thermarover::project thermarover::work_orders Qt6::Pdf)
