thermarover_add_module(serving
  PUBLIC thermarover::companion thermarover::core
  PRIVATE OpenSSL::Crypto qrencode::qrencode Qt6::HttpServer Qt6::WebSockets)
add_dependencies(thermarover_serving companion_page)
