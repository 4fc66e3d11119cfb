thermarover_add_plugin(gltf PRIVATE thermarover::cloud thermarover::core thermarover::extension)
