thermarover_add_plugin(vda5050 PRIVATE thermarover::link mosquitto::mosquitto)
