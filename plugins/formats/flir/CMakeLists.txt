thermarover_add_plugin(flir
  PRIVATE thermarover::cloud thermarover::core thermarover::extension thermarover::imaging thermarover::thermal
          CharLS::charls)
