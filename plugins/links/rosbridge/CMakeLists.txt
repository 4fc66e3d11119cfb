thermarover_add_plugin(rosbridge PRIVATE thermarover::ros Qt6::WebSockets)
