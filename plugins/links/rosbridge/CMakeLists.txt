thermarover_add_plugin(rosbridge PRIVATE thermarover::core thermarover::link thermarover::ros Qt6::WebSockets)
