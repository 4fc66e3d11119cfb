# Our methods beside those of CGAL, PCL and Open3D. It is built only when asked for, and only where they are installed.
find_path(CGAL_INCLUDE_DIR CGAL/Shape_detection.h)
find_library(Open3D_LIBRARY Open3D)
if(CGAL_INCLUDE_DIR AND Open3D_LIBRARY)
  thermarover_import(PCL::methods HEADER pcl/segmentation/sac_segmentation.h FOLDERS ${pcl_folders}
                     LIBRARIES pcl_registration pcl_features pcl_surface pcl_segmentation pcl_sample_consensus pcl_filters
                               pcl_search pcl_kdtree pcl_common gmp mpfr)
  add_executable(thermarover-rivals EXCLUDE_FROM_ALL)
  thermarover_configure_target(thermarover-rivals LENIENT PROFILE fast
    PRIVATE thermarover::cloud thermarover::core thermarover::patches thermarover::registration thermarover::spatial
            thermarover::surface test_support benchmark_table OpenCV::imgproc PCL::methods "${Open3D_LIBRARY}")
  add_dependencies(benchmarks thermarover-rivals)
endif()
