thermarover_add_module(project
  PUBLIC thermarover::airflow thermarover::energy thermarover::allocation thermarover::findings thermarover::floorplan thermarover::markers thermarover::patches
         thermarover::mission thermarover::routing
  PRIVATE thermarover::extension thermarover::imaging thermarover::spatial thermarover::surface)
