thermarover_add_tests(airflow QT PRIVATE thermarover::jobs)
