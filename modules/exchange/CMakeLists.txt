thermarover_add_module(exchange PUBLIC thermarover::project PRIVATE thermarover::imaging yaml-cpp::yaml-cpp Eigen3::Eigen)
