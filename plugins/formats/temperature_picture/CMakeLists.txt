thermarover_add_plugin(temperature_picture
  PRIVATE thermarover::cloud thermarover::core thermarover::extension thermarover::imaging TIFF::TIFF)
