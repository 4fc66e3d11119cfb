thermarover_add_plugin(dxf PRIVATE dxflib::dxflib Qt6::Gui)
