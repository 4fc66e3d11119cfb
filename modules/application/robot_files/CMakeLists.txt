thermarover_add_module(robot_files PROFILE glue
  PUBLIC thermarover::project
  PRIVATE thermarover::core thermarover::network Eigen3::Eigen yaml-cpp::yaml-cpp)
