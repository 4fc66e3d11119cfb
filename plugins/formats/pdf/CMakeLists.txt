thermarover_add_plugin(pdf PRIVATE thermarover::imaging Qt6::Pdf)
