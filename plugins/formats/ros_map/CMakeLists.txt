thermarover_add_plugin(ros_map PRIVATE thermarover::core thermarover::extension thermarover::imaging thermarover::yaml)
