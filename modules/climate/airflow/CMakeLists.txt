thermarover_add_module(airflow
  PUBLIC thermarover::cloud thermarover::core thermarover::patches
  PRIVATE thermarover::spatial)
