thermarover_add_plugin(temperature_picture PRIVATE thermarover::imaging TIFF::TIFF)
