thermarover_add_module(velodyne PUBLIC thermarover::cloud PRIVATE thermarover::core)
