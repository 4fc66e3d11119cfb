thermarover_add_plugin(e57
  PRIVATE thermarover::cloud thermarover::core thermarover::extension thermarover::imaging pugixml::pugixml
          TBB::tbb)
