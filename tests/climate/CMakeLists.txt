thermarover_add_tests(climate QT
  PRIVATE thermarover::airflow thermarover::ambient thermarover::building_jobs thermarover::climate_jobs
          thermarover::core thermarover::inspection_jobs thermarover::openfoam thermarover::project)
