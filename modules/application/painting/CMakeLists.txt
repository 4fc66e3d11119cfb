thermarover_add_module(painting
  PUBLIC thermarover::building_envelope thermarover::cloud_display thermarover::core thermarover::energy
         thermarover::findings thermarover::floorplan thermarover::project thermarover::routing Qt6::Gui
  PRIVATE thermarover::airflow thermarover::allocation thermarover::network)
