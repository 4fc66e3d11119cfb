thermarover_add_plugin(svg PRIVATE thermarover::core thermarover::extension thermarover::pdf_pages PkgConfig::rsvg)
