thermarover_add_gui_part(plots
  PUBLIC thermarover::allocation thermarover::ambient thermarover::patches thermarover::thermal
  PRIVATE gui::common thermarover::painting QCustomPlotQt6::QCustomPlotQt6 Qt6::PrintSupport)
# QCustomPlot is written with the keywords "signals" and "foreach".
target_compile_options(gui_plots PRIVATE -UQT_NO_KEYWORDS)
set_target_properties(gui_plots PROPERTIES DISABLE_PRECOMPILE_HEADERS ON)
