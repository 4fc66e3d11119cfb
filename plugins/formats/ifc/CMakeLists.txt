thermarover_add_plugin(ifc PRIVATE thermarover::building_model thermarover::core thermarover::extension zip::zip)
