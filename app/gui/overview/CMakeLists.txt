thermarover_add_gui_part(overview
  PUBLIC gui::common gui::session thermarover::overview
  PRIVATE gui::plan_view thermarover::link thermarover::painting thermarover::work_orders)
