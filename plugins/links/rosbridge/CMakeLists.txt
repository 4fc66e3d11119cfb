thermarover_add_plugin(rosbridge PRIVATE thermarover::core thermarover::link thermarover::rmf_facilities thermarover::ros Qt6::WebSockets)
