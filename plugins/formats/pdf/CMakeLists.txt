thermarover_add_plugin(pdf PRIVATE thermarover::core thermarover::extension thermarover::pdf_pages qpdf::qpdf)
