thermarover_add_plugin(picture PRIVATE thermarover::extension thermarover::imaging thermarover::sheets)
