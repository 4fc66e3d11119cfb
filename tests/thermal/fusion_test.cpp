#include "support/scans.hpp"

#include "thermarover/fusion/fusion.hpp"

namespace thermarover::test {
namespace {

const Camera wideLens{130, 130, 79.5, 59.5, {-0.15}};

/// The pillar is 25 K warmer than the rest.
double withHotPillar(const Point3& point, int face) {
    return soundTemperature(point) + (face / 6 == 8 ? 25 : 0);
}

} // namespace

TEST(Fusion, ColoursWhatTheCameraSawAndNothingBehindOrBesideAnEdge) {
    const BoxWorld world = furnishedRoom();
    const Point3 eye{3, 3, 1.6};
    std::vector<int> faces;
    const Pose3 scanner = standpoint(6.8, 3);
    const PointCloud scan = simulatedScan(world, scanner, {.rays = 300'000}, &faces);
    const PointCloud other = simulatedScan(world, standpoint(3, 3), {.rays = 300'000});
    const auto imageAt = [&](std::size_t index) {
        const Pose3 pose = cameraLooking(eye, radians(45.0 * static_cast<double>(index)));
        return PosedImage{simulatedImage(world, pose, {wideLens}, withHotPillar), nullptr, wideLens, pose};
    };
    const PointCloud fused = fuseImages(joined({{{&scan, scanner}, {&other, standpoint(3, 3)}}}), 8, imageAt).cloud;
    std::array<double, 2> inView{};
    std::array<double, 2> given{};
    double wrong = 0;
    for (std::size_t point = 0; point < scan.size(); ++point) {
        const Point3 position = fused.position(point);
        const double range = distance(eye, position);
        const Point3 direction{(position[0] - eye[0]) / range, (position[1] - eye[1]) / range,
                               (position[2] - eye[2]) / range};
        const bool hidden = world.cast(eye, direction).value_or(BoxWorld::Hit{}).distance < range - 0.1;
        const float value = fused.findField("temperature")->values[point];
        inView[hidden] += std::abs(direction[2]) < 0.35 ? 1 : 0;
        given[hidden] += std::abs(direction[2]) < 0.35 && std::isfinite(value) ? 1 : 0;
        wrong += std::abs(value - withHotPillar(position, faces[point])) > 2 ? 1 : 0;
    }
    EXPECT_GT(given[0] / inView[0], 0.9);
    EXPECT_LT(given[1] / inView[1], 0.02);
    EXPECT_LT(wrong / given[0], 0.001);
}

TEST(Fusion, PrefersTheNearerAndSquarerImageAndTakesColoursFromPhotographs) {
    PointCloud wall;
    for (int cell = 0; cell < 10'000; ++cell) {
        wall.offsets.push_back(
            offsetFrom({}, {0, 0.01 * std::div(cell, 100).quot - 0.5, 0.01 * std::div(cell, 100).rem - 0.5}));
    }
    const Grid<Rgb> photo(160, 120, {200, 100, 50});
    const std::array<PosedImage, 4> images{
        {{{160, 120, 20}, nullptr, wideLens, cameraLooking({-2, 0, 0}, 0)},
         {{160, 120, 30}, nullptr, wideLens, cameraLooking({-2, -3.464, 0}, radians(60))},
         {{}, &photo, wideLens, cameraLooking({-2, 0, 0}, 0)},
         {{160, 120, 99}, nullptr, wideLens, cameraLooking({-2, 0, 0}, radians(180))}}};
    const Fusion fusion = fuseImages(wall, images.size(), [&](std::size_t index) { return images[index]; });
    EXPECT_NEAR(fusion.cloud.fields.at(0).values[5050], (8 * 20 + 30) / 9.0, 0.02)
        << "twice as far and at 60 degrees counts an eighth";
    EXPECT_EQ(fusion.cloud.colours.at(5050), (Rgb{200, 100, 50}));
    EXPECT_EQ(fusion.seen[3], 0U);
}

} // namespace thermarover::test
