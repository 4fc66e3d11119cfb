thermarover_add_plugin(pdf PRIVATE thermarover::extension thermarover::imaging Qt6::Pdf)
