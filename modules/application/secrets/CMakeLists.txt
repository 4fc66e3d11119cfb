thermarover_add_module(secrets PROFILE glue PUBLIC thermarover::link PRIVATE thermarover::core)
