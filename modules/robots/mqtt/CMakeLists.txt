thermarover_add_module(mqtt PUBLIC thermarover::link PRIVATE thermarover::core mosquitto::mosquitto)
