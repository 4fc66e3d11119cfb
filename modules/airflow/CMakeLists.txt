thermarover_add_module(airflow PUBLIC thermarover::cloud thermarover::patches PRIVATE thermarover::spatial)
