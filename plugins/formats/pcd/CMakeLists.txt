thermarover_add_plugin(pcd PRIVATE PCL::io)
