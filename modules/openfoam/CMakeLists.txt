thermarover_add_module(openfoam PUBLIC thermarover::airflow PRIVATE Qt6::Core)
