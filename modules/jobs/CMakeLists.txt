thermarover_add_module(jobs
  PUBLIC thermarover::extension thermarover::project
  PRIVATE thermarover::exchange thermarover::report thermarover::sample)
