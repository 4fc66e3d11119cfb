#include "support/common/scans.hpp"

#include "thermarover/core/geometry.hpp"
#include "thermarover/extension/format_registry.hpp"
#include "thermarover/spatial/upright.hpp"

namespace thermarover::test {

TEST(Upright, ADepthCamerasScanIsLevelledByItsFloor) {
    const Pose3 T_room_camera = standpoint(2, 1.5, -50) * Pose3::about(0, radians(-115)) * Pose3::about(2, radians(6));
    const PointCloud cloud = depthCameraScan(furnishedRoom(), T_room_camera);
    const Point3 up = upOfDepthCamera(cloud).value();
    EXPECT_LT(distance(T_room_camera.rotate(up), {0, 0, 1}), 0.01);
    EXPECT_LT(distance(turnUpright(up).rotate(up), {0, 0, 1}), 1e-9);
}

TEST(Upright, AScanWithZUpStaysAsItIsOnAnyStorey) {
    PointCloud cloud = simulatedScan(furnishedRoom(), standpoint(4, 3));
    for (const double height : {0.0, 1.5, 5.0, 11.0}) {
        cloud.origin = {0, 0, height};
        EXPECT_FALSE(upOfDepthCamera(cloud)) << height;
        EXPECT_FALSE(seemsToHaveYUp(cloud));
    }
    EXPECT_TRUE(seemsToHaveYUp(simulatedScan(furnishedRoom(), standpoint(4, 3) * Pose3::about(0, radians(90)))));
}

TEST(Upright, FindsTheTurnOfTheWalls) {
    EXPECT_NEAR(wallTurnOf(simulatedScan(furnishedRoom(), standpoint(4, 3, 20)), {}), -20, 0.3);
}

TEST(Upright, TellsAKinectsOfficeFromALaserScannersRoom) {
    SKIP_WITHOUT_SHARED_DATA();
    const auto read = [](const char* name) { return FormatRegistry::installed().readCloud(sharedData(name)); };
    EXPECT_LT(upOfDepthCamera(read("scans/pcl_kinect/office1.pcd")).value()[1], -0.95);
    EXPECT_FALSE(upOfDepthCamera(read("scans/pcl_room/room_scan1.pcd")));
    EXPECT_FALSE(seemsToHaveYUp(read("scans/pcl_room/room_scan1.pcd")));
}

} // namespace thermarover::test
