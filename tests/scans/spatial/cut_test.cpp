#include "support/common/scans.hpp"

#include "thermarover/spatial/cleaning.hpp"

namespace thermarover::test {

TEST(Cut, ATurnedBoxKeepsWhatLiesAlongItWhereverItIsMoved) {
    const PointCloud cloud{.origin = {500'000, 0, 0}, .offsets = {{2, 2, 0}, {2, 0, 0}, {-1, -1, 0}, {4, 4, 0}}};
    const Cut cut{.box = {{499'997, -0.5, -infinity}, {500'003, 0.5, infinity}}, .turn = 45, .pivot = {500'000, 0, 0}};
    EXPECT_THAT(keptBy(cut, cloud, {}), ElementsAre(1, 0, 1, 0));
    const Pose3 motion = standpoint(-7, 30, 110);
    EXPECT_THAT(keptBy(cut.moved(motion), cloud, motion), ElementsAre(1, 0, 1, 0));
}

TEST(Cut, AWindowKeepsValuesOrRangesBetweenItsLimits) {
    const PointCloud cloud{.offsets = {{1, 0, 0}, {3, 0, 0}, {9, 0, 0}},
                           .fields = {{"intensity", {5, std::nanf(""), 20}}},
                           .viewpoint = Point3{10, 0, 0}};
    EXPECT_THAT(keptBy(Cut{.values = ValueWindow{"intensity", 0, 10}}, cloud, {}), ElementsAre(1, 0, 0));
    EXPECT_THAT(keptBy(Cut{.values = ValueWindow{"", 0, 8}}, cloud, {}), ElementsAre(0, 1, 1));
    EXPECT_THAT(errorOf([&] { cleaned(cloud, {.crop = Cut{.values = ValueWindow{"heat"}}}); }),
                AllOf(HasSubstr("heat"), HasSubstr("intensity")));
}

TEST(Cut, ALassoTakesOnlyWhatIsShownWithinIt) {
    const PointCloud cloud{.offsets = {{0, 0, 2}, {1.5, 0, 2}, {1.5, 0, 8}, {0, 0, -2}, {0, 0, 20}}};
    Lasso lasso{.perspective = true, .nearest = 0, .outline = {{-0.5, -0.5}, {0.5, -0.5}, {0.5, 0.5}, {-0.5, 0.5}}};
    lasso.shown.box.max[2] = 10;
    EXPECT_THAT(keptBy(lasso, cloud, {}), ElementsAre(0, 1, 0, 1, 1));
    lasso.removesOutside = true;
    EXPECT_THAT(keptBy(lasso, cloud, {}), ElementsAre(1, 0, 1, 1, 1));
}

} // namespace thermarover::test
