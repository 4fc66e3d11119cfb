thermarover_add_module(jobs
  PUBLIC thermarover::extension thermarover::project thermarover::registration thermarover::spatial
  PRIVATE thermarover::exchange thermarover::report thermarover::sample thermarover::scan_plans)
