#include "support/common/scans.hpp"

#include "thermarover/cloud/statistics.hpp"
#include "thermarover/findings/confirming.hpp"
#include "thermarover/fusion/fusion.hpp"

namespace thermarover::test {
namespace {

const Camera wideLens{130, 130, 79.5, 59.5, {-0.15}};

/// The pillar is 25 K warmer than the rest.
double withHotPillar(const Point3& point, int face) {
    constexpr int pillar = 8; // Each box of the world has six faces.
    if (face / 6 == pillar) {
        return soundTemperature(point) + 25;
    }
    return soundTemperature(point);
}

/// The share of some points for which something holds.
struct Tally {
    void add(bool holds) {
        ++all;
        if (holds) {
            ++hits;
        }
    }
    double share() const { return hits / all; }

    double all = 0;
    double hits = 0;
};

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
    Tally visibleWithValue;
    Tally hiddenWithValue;
    double wrong = 0;
    for (std::size_t point = 0; point < scan.size(); ++point) {
        const Point3 position = fused.position(point);
        const double range = distance(eye, position);
        const Point3 direction{(position[0] - eye[0]) / range, (position[1] - eye[1]) / range,
                               (position[2] - eye[2]) / range};
        const bool hidden = world.cast(eye, direction).value_or(BoxWorld::Hit{}).distance < range - 0.1;
        const float value = fused.findField("temperature")->values[point];
        const bool inView = std::abs(direction[2]) < 0.35;
        if (inView && hidden) {
            hiddenWithValue.add(std::isfinite(value));
        } else if (inView) {
            visibleWithValue.add(std::isfinite(value));
        }
        if (std::abs(value - withHotPillar(position, faces[point])) > 2) {
            ++wrong;
        }
    }
    EXPECT_GT(visibleWithValue.share(), 0.9);
    EXPECT_LT(hiddenWithValue.share(), 0.02);
    EXPECT_LT(wrong / visibleWithValue.hits, 0.001);
}

TEST(Fusion, LevelsOffsetsAndVignettingAndTakesTheErrorOutOfPoses) {
    const BoxWorld world = furnishedRoom();
    const PointCloud scan = simulatedScan(world, standpoint(3, 3), {.rays = 300'000});
    const std::array offsets{0.9, -0.6, 0.2, -1.0, 0.5, 0.7, -0.4, -0.3};
    const auto truePose = [](std::size_t index) {
        return cameraLooking({3, 3, 1.5}, radians(45.0 * static_cast<double>(index)));
    };
    std::vector<PosedImage> images;
    for (std::size_t index = 0; index < offsets.size(); ++index) {
        Grid<float> image = simulatedImage(world, truePose(index), {wideLens}, withHotPillar);
        for (int pixel = 0; pixel < image.size(); ++pixel) {
            const auto [row, column] = std::div(pixel, image.width());
            image[pixel] +=
                static_cast<float>(offsets.at(index) - 0.8e-4 * std::pow(std::hypot(column - 79.5, row - 59.5), 2));
        }
        images.push_back({image, nullptr, wideLens, truePose(index) * Pose3::about(1, radians(offsets.at(index)))});
    }
    const auto unevenness = [&](const Fusion& fusion) {
        std::vector<float> errors;
        for (std::size_t point = 0; point < fusion.cloud.size(); ++point) {
            errors.push_back(fusion.cloud.fields.at(0).values[point] -
                             static_cast<float>(soundTemperature(fusion.cloud.position(point))));
        }
        std::erase_if(errors, [](float error) { return !(std::abs(error) < 5); });
        return rangeOf(errors, 0.1).high - rangeOf(errors, 0.1).low;
    };
    const PointCloud cloud = joined({{{&scan, standpoint(3, 3)}}});
    const auto imageAt = [&](std::size_t index) { return images[index]; };
    const Fusion adjusted = fuseImages(cloud, images.size(), imageAt, {.adjust = true});
    EXPECT_GT(unevenness(fuseImages(cloud, images.size(), imageAt)), 1);
    EXPECT_LT(unevenness(adjusted), 0.2);
    std::vector<double> errors;
    for (std::size_t index = 0; index < images.size(); ++index) {
        EXPECT_NEAR(adjusted.adjustments[index].offset, offsets.at(index), 0.15);
        const Pose3 miss = truePose(index).inverse() * adjusted.adjustments[index].T_cloud_camera;
        errors.push_back(degrees(std::abs(miss.rotation[0][2])));
        EXPECT_LT(errors.back(), std::abs(offsets.at(index)) + 0.01) << "image " << index << " is made worse";
    }
    // Only the pillar's contour tells a heading in this room, and it may lie a pixel off without counting as an error.
    // The first image shows it two pixels off.
    const double onePixel = degrees(1 / wideLens.fx);
    EXPECT_LT(errors[0], onePixel / 2);
}

TEST(Fusion, KeepsAnAirLeakThatLiesInACorner) {
    const BoxWorld world = furnishedRoom();
    const PointCloud scan = simulatedScan(world, standpoint(3, 3), {.rays = 600'000});
    const auto isLeak = [](const Point3& point) {
        return point[1] > 5.9 && point[2] > 2.9 && std::abs(point[0] - 3) < 0.5;
    };
    const Pose3 pose = cameraLooking({3, 2, 2.4}, radians(90));
    const Grid<float> image =
        simulatedImage(world, pose, {wideLens}, [&](const Point3& point, int) { return isLeak(point) ? 10 : 20; });
    const PointCloud fused = fuseImages(joined({{{&scan, standpoint(3, 3)}}}), 1, [&](std::size_t) {
                                 return PosedImage{image, nullptr, wideLens, pose};
                             }).cloud;
    Tally kept;
    for (std::size_t point = 0; point < fused.size(); ++point) {
        if (isLeak(fused.position(point))) {
            kept.add(fused.fields.at(0).values[point] < 17);
        }
    }
    EXPECT_GT(kept.share(), 0.85);
}

TEST(Confirming, KeepsASmallFindingOnlyWhereAnImageShowsASpot) {
    Grid<float> image(160, 120, 20);
    for (int row = 0; row < image.height(); ++row) {
        std::fill_n(&image(0, row), 40, 30.0F);
    }
    image(100, 60) = image(101, 60) = 30;
    const Camera lens{130, 130, 79.5, 59.5};
    const auto findingAt = [&](double column, double area) {
        const Point3 ray = lens.rayOf({column, 60});
        return Finding{
            FindingMeasurement{.centre = {2 * ray[0], 2 * ray[1], 2}, .area = area, .peak = 30, .surroundings = 20}};
    };
    std::vector findings{findingAt(39, 0.01), findingAt(70, 0.01), findingAt(100, 0.02), findingAt(70, 0.5)};
    dropUnconfirmed(findings, {{Witness{lens, 160, 120, {}, [&] { return image; }}}});
    EXPECT_THAT(findings, ElementsAre(testing::Field(&Finding::area, 0.02), testing::Field(&Finding::area, 0.5)));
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
