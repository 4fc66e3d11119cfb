#include "support/common/scans.hpp"

#include "thermarover/calibration/calibration.hpp"

#include <random>

namespace thermarover::test {
namespace {

const Camera trueLens{152, 150, 61, 77, {-0.18, 0.05, 0, 0, 0}};
const Pattern bulbBoard{Pattern::Kind::Bulbs, 5, 6, 0.09};
const Pose3 trueMount = cameraLooking({0.06, -0.03, 0.22}, radians(3), radians(-4)) * Pose3::about(2, 0.02);

/// The paper's board on a pole in a room. The world's boxes cannot turn, so the scanner is turned about the board.
struct BoardView {
    BoardView(double range, double aside, double yaw, double pitch, double roll) {
        T_scanner_board =
            trueMount * Pose3{.translation = {aside * range, 0.4 * aside * range * std::sin(9 * yaw), range}} *
            Pose3::about(1, radians(yaw)) * Pose3::about(0, radians(pitch)) * Pose3::about(2, radians(roll));
        world.enclose({{-3, -2.5, -3}, {3, 1.8, 1.5}});
        world.solids.insert(world.solids.end(),
                            {{{-0.25, -0.285, 0}, {0.25, 0.285, 0.004}}, {{-0.012, 0.285, 0.004}, {0.012, 1.8, 0.03}}});
    }

    Grid<float> image(std::uint64_t seed) const {
        const auto warmth = [bulbs = bulbBoard.points()](const Point3& point, int face) {
            // Each box of the world has six faces.
            const bool onRadiator = face / 6 == 5 && point[0] > 0.5;
            const bool onBoard = face / 6 == 6;
            double celsius = onRadiator ? 45 : 20;
            if (onBoard) {
                for (const Point3& bulb : bulbs) {
                    celsius += 30 * std::exp(-std::pow(distance(point, bulb) / 0.011, 2));
                }
            }
            return celsius;
        };
        return simulatedImage(world, T_scanner_board.inverse() * trueMount, {trueLens, 120, 160, 0.1, seed}, warmth);
    }

    BoxWorld world;
    Pose3 T_scanner_board;
};

const std::array<BoardView, 7> boardViews{{{0.9, 0, 5, 25, 3},
                                           {1, 0.1, 35, 0, -6},
                                           {1, -0.1, -35, 5, 10},
                                           {1.4, 0.15, 15, -30, 0},
                                           {1.3, -0.16, -20, -20, 175},
                                           {0.85, 0, -10, -28, -5},
                                           {1.6, 0.1, 30, 20, 85}}};

} // namespace

TEST(Calibration, RecoversLensAndMountFromTheBulbBoard) {
    std::vector<Polyline> views;
    std::vector<std::pair<Pose3, Polyline>> boards;
    for (const BoardView& view : boardViews) {
        views.push_back(findPattern(view.image(views.size()), bulbBoard));
        ASSERT_EQ(views.back().size(), 30U) << views.size();
        const auto board = findBoard(
            simulatedScan(view.world, view.T_scanner_board.inverse(), {.rays = 600'000, .seed = views.size()}),
            {0.5, 0.57});
        ASSERT_TRUE(board) << views.size();
        EXPECT_LT(distance(board->translation, view.T_scanner_board.translation), 0.004);
        boards.emplace_back(*board, views.back());
    }
    const Lens lens = calibrateLens(views, bulbBoard, 120, 160);
    EXPECT_LT(lens.rms, 0.15);
    EXPECT_NEAR(lens.camera.fx, trueLens.fx, 1);
    EXPECT_NEAR(lens.camera.distortion[0], trueLens.distortion[0], 0.03);
    EXPECT_THAT(calibrateMount(boards, bulbBoard, lens.camera, 120, 160).T_scan_camera,
                isNearPose(trueMount, 0.01, 0.3));

    std::swap(boards[1].first, boards[2].first);
    EXPECT_THAT(errorOf<NoSolution>([&] { calibrateMount(boards, bulbBoard, lens.camera, 120, 160); }),
                HasSubstr("same order"));
}

TEST(Calibration, FindsNoBoardOrPatternWhereThereIsNone) {
    EXPECT_FALSE(findBoard(simulatedScan(furnishedRoom(), standpoint(3.5, 3)), {0.5, 0.57}));
    EXPECT_THAT(findPattern(boardViews[0].image(1), {Pattern::Kind::Bulbs, 3, 10}), IsEmpty());
    EXPECT_THAT(findPattern({120, 160, 20}, {Pattern::Kind::Chessboard}), IsEmpty());
}

TEST(Calibration, RefusesViewsThatAllFaceTheBoardSquarely) {
    std::vector<Polyline> views;
    for (const double range : {0.9, 1.1, 1.3}) {
        views.push_back(findPattern(BoardView(range, 0, 0, 0, 20 * range).image(1), bulbBoard));
    }
    EXPECT_THAT(errorOf<NoSolution>([&] { calibrateLens(views, bulbBoard, 120, 160); }), HasSubstr("tilted"));
}

TEST(Calibration, PosesAHandHeldPictureInSurveyCoordinatesWithOrWithoutItsLens) {
    const Pose3 truth = cameraLooking({500'002, 5'400'001, 301.5}, 1, -0.2);
    const Camera camera = Camera::ofFieldOfView(45, 320, 240);
    std::vector<std::pair<Point3, Point2>> pairs;
    for (const Point3& seen :
         {Point3{-1, -0.8, 3}, {1.2, -1, 4}, {0.7, 0.6, 2.2}, {-1.5, 1, 4.5}, {0, 0, 3.2}, {0.3, -0.4, 2}}) {
        pairs.emplace_back(truth * seen, camera.pixelOf(seen));
    }
    EXPECT_THAT(poseOfPixels(std::span(pairs).first(4), camera, 320, 240).T_scan_camera,
                isNearPose(truth, 0.001, 0.01));
    EXPECT_THAT(poseOfPixels(pairs, {}, 320, 240).T_scan_camera, isNearPose(truth, 0.02, 0.1));
    std::swap(pairs[0].second, pairs[2].second);
    EXPECT_THAT(errorOf([&] { poseOfPixels(pairs, camera, 320, 240); }), HasSubstr("same order"));
}

} // namespace thermarover::test
