thermarover_add_module(yaml PUBLIC thermarover::core yaml-cpp::yaml-cpp)
