thermarover_add_gui_part(session
  PUBLIC thermarover::core thermarover::extension thermarover::link thermarover::network thermarover::odometry
         thermarover::project thermarover::robot_jobs
  PRIVATE gui::common thermarover::ambient thermarover::building_jobs thermarover::file_jobs
          thermarover::inspection_jobs thermarover::report thermarover::scan_jobs thermarover::service
          thermarover::work_orders)
