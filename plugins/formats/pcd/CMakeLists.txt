thermarover_add_plugin(pcd PRIVATE thermarover::cloud thermarover::core thermarover::extension PCL::io)
