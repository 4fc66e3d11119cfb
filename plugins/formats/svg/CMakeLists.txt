thermarover_add_plugin(svg PRIVATE thermarover::imaging Qt6::Svg)
