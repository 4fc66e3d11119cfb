thermarover_add_plugin(svg
  PRIVATE thermarover::core thermarover::extension thermarover::imaging thermarover::sheets Qt6::Svg)
