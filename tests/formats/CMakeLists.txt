thermarover_add_tests(formats PRIVATE thermarover::extension thermarover::imaging PCL::io)
