thermarover_add_module(openfoam PUBLIC thermarover::airflow thermarover::core PRIVATE Qt6::Core)
