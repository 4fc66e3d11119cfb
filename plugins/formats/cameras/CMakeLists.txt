thermarover_add_plugin(cameras
  PRIVATE thermarover::cloud thermarover::core thermarover::extension thermarover::imaging thermarover::thermal
          pugixml::pugixml)
