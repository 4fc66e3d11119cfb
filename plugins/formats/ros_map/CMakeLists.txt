thermarover_add_plugin(ros_map PRIVATE thermarover::imaging thermarover::yaml)
