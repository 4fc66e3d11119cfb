thermarover_add_plugin(svg PRIVATE thermarover::core thermarover::extension thermarover::imaging Qt6::Svg)
