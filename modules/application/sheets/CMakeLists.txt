thermarover_add_module(sheets
  PUBLIC thermarover::architect_plans thermarover::extension Qt6::Gui
  PRIVATE thermarover::core OpenCV::imgproc)
