#include "support/common/files.hpp"

#include "thermarover/thermal/camera.hpp"
#include "thermarover/thermal/conditions.hpp"
#include "thermarover/thermal/measurements.hpp"
#include "thermarover/thermal/palette.hpp"
#include "thermarover/thermal/radiometry.hpp"

namespace thermarover::test {

TEST(Radiometry, UndoesWhatLiesBetweenSurfaceAndCamera) {
    const Radiometry path{.emissivity = 0.7,
                          .reflected = -10,
                          .distance = 30,
                          .air = 28,
                          .humidity = 80,
                          .windowTransmission = 0.85,
                          .window = 35};
    const CameraImage image = recordingOf({1, 1, 55}, path);
    EXPECT_NEAR(temperaturesOf(image, path)[0], 55, 1e-3);
    EXPECT_LT(temperaturesOf(image, {})[0], 42);
}

TEST(Radiometry, ASurfaceAsWarmAsAllAroundItLooksSoAtAnyEmissivity) {
    const CameraImage exported{.values = {1, 1, 20}};
    EXPECT_NEAR(temperaturesOf(exported, {.emissivity = 0.2, .distance = 50, .windowTransmission = 0.5})[0], 20, 1e-3);
    EXPECT_TRUE(std::isnan(temperaturesOf(exported, {.emissivity = 0.1, .reflected = 200})[0]))
        << "it sends less than it would mirror";
    EXPECT_THAT(errorOf([] { requireUsable({.emissivity = 0}); }), HasSubstr("emissivity"));
}

TEST(Conditions, GiveTheTabulatedDewPointAndMouldLimit) {
    // The standard case of DIN 4108-2: 20 °C and 50% inside, -5 °C outside.
    const SurveyConditions standard{.inside = 20, .outside = -5, .humidity = 50};
    EXPECT_THAT(standard.dewPoint(), testing::Optional(testing::DoubleNear(9.3, 0.05)));
    EXPECT_THAT(standard.surfaceHumidity(12.6), testing::Optional(testing::DoubleNear(80, 0.3)));
    EXPECT_THAT(standard.temperatureFactor(12.6), testing::Optional(testing::DoubleNear(0.7, 0.005)));
    EXPECT_FALSE((SurveyConditions{.inside = 20, .outside = 18}.temperatureFactor(19)));
}

TEST(Measurements, PassOverPixelsWithoutATemperature) {
    Grid<float> image(3, 2);
    std::copy_n(std::array<float, 6>{1, 2, NAN, 4, 5, 6}.begin(), 6, image.values().begin());
    const Statistics box = statisticsOf(valuesUnder(image, {ImageShape::Kind::Box, {9, 9}, {1, 0}}));
    EXPECT_EQ(std::tuple(box.count, box.least, box.most), std::tuple(3U, 2, 6));
    EXPECT_THAT(valuesUnder(image, {ImageShape::Kind::Line, {2, 1}, {0, 1}}), ElementsAre(6, 5, 4));
}

TEST(Palettes, NeverGiveAValueTheColourOfTheUnseenOrOfAnIsotherm) {
    for (const Palette palette :
         {Palette::Iron, Palette::Rainbow, Palette::Grey, Palette::Viridis, Palette::Difference}) {
        const ColourScale scale{0, 255, palette, ValueRange{1000, 1001}};
        for (int value = 0; value <= 255; ++value) {
            for (const Rgb& special : {scale(NAN), scale(1000)}) {
                const Rgb colour = scale(value);
                EXPECT_GT(std::hypot(colour[0] - special[0], colour[1] - special[1], colour[2] - special[2]), 35)
                    << paletteNames(palette) << value;
            }
        }
    }
}

TEST(Camera, UndoesItsDistortionAndSeesNothingBeyondItsFold) {
    const Camera camera{130, 130, 59.5, 79.5, {-0.15, 0, 0.002, -0.001, 0}};
    EXPECT_LT(distance(camera.pixelOf(camera.rayOf({2, 155})), {2, 155}), 1e-4);
    EXPECT_LT(distance(camera.pixelOf({2.58, 0, 1}), {59.5, 79.5}), 5) << "a point far to the side falls in the middle";
    EXPECT_THAT(camera.reach(120, 160), AllOf(testing::Gt(0.85), testing::Lt(1)));
}

} // namespace thermarover::test
