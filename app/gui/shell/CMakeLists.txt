thermarover_add_gui_part(shell
  PUBLIC gui::session thermarover::project
  PRIVATE gui::analyse gui::common gui::finding_register gui::inspect gui::monitor gui::overview gui::plan
          gui::viewport thermarover::core thermarover::imaging thermarover::network thermarover::robot_jobs
          thermarover::sample_project thermarover::serving thermarover::timetable)
