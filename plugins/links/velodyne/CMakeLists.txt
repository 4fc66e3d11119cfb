thermarover_add_plugin(velodyne
  PRIVATE thermarover::core thermarover::link thermarover::velodyne pcap::pcap Qt6::Network)
