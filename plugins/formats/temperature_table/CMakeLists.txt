thermarover_add_plugin(temperature_table PRIVATE thermarover::cloud thermarover::core thermarover::extension)
