thermarover_add_plugin(temperature_picture
  PRIVATE thermarover::cloud thermarover::extension thermarover::imaging TIFF::TIFF)
