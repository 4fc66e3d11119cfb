thermarover_add_gui_part(plots PUBLIC gui::common thermarover::patches PRIVATE QCustomPlotQt6::QCustomPlotQt6 Qt6::PrintSupport)
# QCustomPlot is written with the keywords "signals" and "foreach".
target_compile_options(gui_plots PRIVATE -UQT_NO_KEYWORDS)
