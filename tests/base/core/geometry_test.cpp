#include "support/common/files.hpp"

#include "thermarover/core/geometry.hpp"
#include "thermarover/core/progress.hpp"

namespace thermarover::test {

TEST(Geometry, APoseTurnsThenShiftsAndItsInverseUndoesThat) {
    const Pose2 pose{{3, 4}, radians(90)};
    EXPECT_LT(distance(pose * Point2{1, 0}, {3, 5}), 1e-12);
    EXPECT_LT(distance(pose.inverse() * Point2{3, 5}, {1, 0}), 1e-12);
}

TEST(Geometry, ARingInsideAnotherIsAHole) {
    const std::vector<Polyline> rings{{{0, 0}, {9, 0}, {9, 9}, {0, 9}}, {{3, 3}, {6, 3}, {6, 6}, {3, 6}}};
    EXPECT_TRUE(insideRings({1, 5}, rings));
    EXPECT_FALSE(insideRings({5, 5}, rings));
    EXPECT_FALSE(insideRings({10, 5}, rings));
}

TEST(Progress, PartsNestAndCancellingThrows) {
    std::stop_source stop;
    double heard = 0;
    const Progress progress([&](double fraction, std::string_view) { heard = fraction; }, stop.get_token());
    progress.part(0.5, 1).step(1, 2).report(0.5);
    EXPECT_DOUBLE_EQ(heard, 0.875);
    stop.request_stop();
    EXPECT_THROW(progress.part(0, 1).report(0), Cancelled);
}

} // namespace thermarover::test
