thermarover_add_plugin(rosbridge PRIVATE thermarover::link Qt6::Gui Qt6::WebSockets)
