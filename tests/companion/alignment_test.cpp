#include "support/common/files.hpp"
#include "support/common/scans.hpp"

#include "thermarover/companion/alignment.hpp"
#include "thermarover/companion/pace.hpp"

#include <random>

namespace thermarover::test {
namespace {

const Pose3 trueAlignment = Pose3{.translation = {3, -7, 0.2}} * Pose3::about(2, 2.5);

PointPair pointedAt(const Point3& inModel, const Point3& error = {}) {
    return {inModel, Pose3{.translation = error} * (trueAlignment * inModel)};
}

TEST(Alignment, TwoMarkersGiveHeadingAndShift) {
    EXPECT_THAT(fixByMarkers(pointedAt({1, 1, 2.7}), pointedAt({5, 2, 1.2})).worldFromModel(),
                isNearPose(trueAlignment, 1e-6, 1e-4));
}

TEST(Alignment, RefusesMarkersThatAreTooCloseOrMistaken) {
    EXPECT_THAT(errorOf<NoSolution>([] {
                    fixByMarkers(pointedAt({1, 1, 2.7}), pointedAt({1.2, 1, 1.2}));
                }),
                HasSubstr("too close"));
    EXPECT_THAT(errorOf<NoSolution>([] {
                    fixByMarkers(pointedAt({1, 1, 2}), {{5, 1, 2}, pointedAt({7, 1, 2}).second});
                }),
                HasSubstr("6.00 m apart, and the markers 4.00 m"));
}

TEST(Alignment, TheFilterHalvesTheErrorAndFollowsAMovedOrigin) {
    std::mt19937 random(3);
    std::normal_distribution<double> shake(0, 0.015);
    const auto error = [&] { return Point3{shake(random), shake(random), shake(random)}; };
    const auto missOf = [](const AlignmentFix& fix) {
        return distance(fix.worldFromModel() * Point3{3, 4, 1}, trueAlignment * Point3{3, 4, 1});
    };
    AlignmentFilter filter;
    double raw = 0;
    double smoothed = 0;
    for (int second = 0; second < 200; ++second) {
        const AlignmentFix fix = fixByMarkers(pointedAt({1, 1, 2.7}, error()), pointedAt({5, 1, 2.7}, error()));
        raw += missOf(fix);
        smoothed += missOf(filter.add(fix, second));
    }
    EXPECT_LT(smoothed, raw / 2);
    const AlignmentFix moved = fixByMarkers(pointedAt({1, 1, 2.7}, {2, 0, 0}), pointedAt({5, 1, 2.7}, {2, 0, 0}));
    EXPECT_NEAR(missOf(filter.add(moved, 200)), 2, 1e-6);
}

TEST(Pace, SettlesAtWhatAViewerCanTakeInALidarsTurn) {
    for (const double pointsASecond : {100e3, 2e6}) {
        Pace pace;
        for (int frame = 0; frame < 30; ++frame) {
            const auto points = pace.points();
            pace.sent(points, frame);
            EXPECT_TRUE(pace.isWaiting());
            pace.drawn(frame + static_cast<double>(points) / pointsASecond);
        }
        EXPECT_NEAR(static_cast<double>(pace.points()) / pointsASecond, 0.09, 0.005);
    }
}

} // namespace
} // namespace thermarover::test
