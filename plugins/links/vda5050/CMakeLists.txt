thermarover_add_plugin(vda5050 PRIVATE thermarover::core thermarover::link thermarover::mqtt thermarover::rmf_facilities)
