thermarover_add_plugin(pdf
  PRIVATE thermarover::core thermarover::extension thermarover::imaging thermarover::sheets Poppler::Qt6)
