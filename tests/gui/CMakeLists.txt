thermarover_add_tests(window DISPLAY PRIVATE test_robots gui::live gui::shell gui::canvas gui::image_view gui::viewport thermarover::imaging Qt6::Test)
