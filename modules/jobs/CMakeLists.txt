thermarover_add_module(jobs
  PUBLIC thermarover::calibration thermarover::extension thermarover::project thermarover::registration thermarover::spatial
         thermarover::exploration thermarover::odometry thermarover::openfoam thermarover::report thermarover::record thermarover::surface
         thermarover::survey
  PRIVATE thermarover::exchange thermarover::fusion thermarover::imaging thermarover::sample
          thermarover::scan_plans thermarover::simulated_fleet thermarover::simulated_scanner TBB::tbb)
