thermarover_add_module(pdf_pages
  PUBLIC thermarover::extension
  PRIVATE thermarover::core thermarover::imaging thermarover::sheets Poppler::Qt6)
