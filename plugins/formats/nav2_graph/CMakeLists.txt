thermarover_add_plugin(nav2_graph PRIVATE thermarover::core thermarover::extension thermarover::network)
