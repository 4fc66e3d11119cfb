thermarover_add_module(project
  PUBLIC thermarover::airflow thermarover::allocation thermarover::ambient thermarover::cloud
         thermarover::cloud_display thermarover::core thermarover::energy thermarover::findings thermarover::floorplan
         thermarover::markers thermarover::mission thermarover::patches thermarover::routing thermarover::thermal
  PRIVATE thermarover::extension thermarover::imaging thermarover::link thermarover::network thermarover::spatial
          thermarover::surface xxHash::xxhash)
