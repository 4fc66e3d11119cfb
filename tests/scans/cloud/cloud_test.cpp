#include "support/common/files.hpp"

#include "thermarover/cloud/cloud_builder.hpp"
#include "thermarover/cloud/statistics.hpp"

#include <cmath>

namespace thermarover::test {
namespace {

PointCloud cloudOf(const std::vector<std::string>& columns, const std::vector<std::vector<double>>& rows) {
    CloudBuilder builder(columns, rows.size());
    for (const auto& row : rows) {
        builder.addRow(row);
    }
    return std::move(builder).finish();
}

} // namespace

TEST(CloudBuilder, SurveyCoordinatesKeepTheirMillimetresEvenAfterAZeroPoint) {
    const PointCloud cloud = cloudOf({"X", "Y", "Z"}, {{0, 0, 0}, {NAN, 1, 1}, {494993.681, 4878817.023, 178.734}});
    EXPECT_THAT(cloud.skipped, ElementsAre(1));
    EXPECT_EQ(cloud.position(0), Point3{});
    EXPECT_NEAR(cloud.position(1)[0], 494993.681, 1e-4);
    EXPECT_NEAR(cloud.position(1)[1], 4878817.023, 1e-4);
}

TEST(CloudBuilder, ScalesColoursByTheirRange) {
    for (const auto& row :
         {std::vector<double>{1, 2, 3, 255, 51, 0}, {1, 2, 3, 1, 0.2, 0}, {1, 2, 3, 65535, 13107, 0}}) {
        const PointCloud cloud = cloudOf({"x", "y", "z", "Red", "Green", "Blue"}, {row});
        EXPECT_THAT(cloud.colours, ElementsAre(Rgb{255, 51, 0}));
        EXPECT_THAT(cloud.fields, IsEmpty());
    }
}

TEST(Statistics, RangeIgnoresGapsAndTails) {
    const std::vector<float> values{-900, 1, 2, NAN, 3, 900};
    EXPECT_EQ(rangeOf(values), (ValueRange{-900, 900}));
    EXPECT_EQ(rangeOf(values, 0.25), (ValueRange{1, 3}));
    EXPECT_EQ(rangeOf(std::vector<float>{4, 4}), (ValueRange{3.5, 4.5}));
}

TEST(Statistics, WholeNumbersGetABinEach) {
    EXPECT_THAT(histogramOf(std::vector<float>{1, 1, 3, NAN}, 100).counts, ElementsAre(2, 0, 1));
    EXPECT_THAT(histogramOf(std::vector<float>{0, 0.2F, 1}, 2).counts, ElementsAre(2, 1));
}

} // namespace thermarover::test
