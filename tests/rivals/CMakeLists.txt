# SMEMPF beside other people's plane detectors. It is built only when asked for, and only where CGAL is installed.
find_path(CGAL_INCLUDE_DIR CGAL/Shape_detection.h)
if(CGAL_INCLUDE_DIR)
  thermarover_import(PCL::segmentation HEADER pcl/segmentation/sac_segmentation.h FOLDERS ${pcl_folders}
                     LIBRARIES pcl_segmentation pcl_sample_consensus pcl_common gmp mpfr)
  add_executable(thermarover-rivals EXCLUDE_FROM_ALL)
  thermarover_configure_target(thermarover-rivals LENIENT
    PRIVATE test_support thermarover::patches thermarover::spatial PCL::segmentation benchmark::benchmark_main)
endif()
