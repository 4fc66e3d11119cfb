thermarover_add_module(building_jobs PROFILE glue
  PUBLIC thermarover::extension thermarover::network thermarover::project
  PRIVATE thermarover::building_model thermarover::core thermarover::floorplan thermarover::planning_jobs)
