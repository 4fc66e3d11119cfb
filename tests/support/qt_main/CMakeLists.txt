add_library(test_qt_main STATIC)
thermarover_configure_target(test_qt_main LENIENT PROFILE glue PUBLIC Qt6::Gui GTest::gtest)
