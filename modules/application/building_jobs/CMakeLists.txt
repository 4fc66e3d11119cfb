thermarover_add_module(building_jobs PROFILE glue
  PUBLIC thermarover::core thermarover::extension thermarover::network thermarover::project
  PRIVATE thermarover::building_model thermarover::floorplan thermarover::planning_jobs)
