thermarover_add_module(notifications PROFILE glue
  PUBLIC thermarover::project
  PRIVATE thermarover::ambient thermarover::core thermarover::link thermarover::mqtt thermarover::secrets CURL::libcurl Qt6::Core)
