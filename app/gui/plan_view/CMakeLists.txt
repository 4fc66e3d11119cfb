thermarover_add_gui_part(plan_view
  PUBLIC gui::common gui::session gui::viewport thermarover::painting
  PRIVATE thermarover::floorplan thermarover::project)
