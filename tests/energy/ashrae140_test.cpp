#include "support/common/bestest.hpp"
#include "support/common/files.hpp"

#include "thermarover/core/files.hpp"
#include "thermarover/core/text.hpp"

#include <fmt/format.h>

namespace thermarover::test {
namespace {

testing::Matcher<double> isBetween(double least, double most) {
    return AllOf(testing::Ge(least), testing::Le(most));
}

/// The back room of case 600 without windows, and a heavy sunspace on its south side that is not heated.
std::vector<Zone> sunspaceCase() {
    const Construction common{"Common wall", {MaterialLayer::of("Concrete", 0.2, 0.51, 1400, 1000)}};
    Zone back = bestestZone(false);
    back.constructions.push_back(common);
    back.surfaces[2] = {3, 21.6, 0, 90, 180, Beyond::OtherZone, 1};
    Zone sunspace = bestestZone(true);
    sunspace.constructions.push_back(common);
    sunspace.surfaces = {{3, 21.6, 0, 90, 0, Beyond::OtherZone, 0},
                         {0, 5.4, 0, 90, 90},
                         {0, 9.6, 12, 90, 180},
                         {0, 5.4, 0, 90, 270},
                         {1, 16, 0, 0},
                         {2, 16, 0, 180, 0, Beyond::ShelteredAir}};
    sunspace.volume = 43.2;
    sunspace.gains = 0;
    sunspace.heatTo = -100;
    sunspace.coolTo = 200;
    return {back, sunspace};
}

std::vector<Zone> zonesOfCase(int number) {
    if (number == 960) {
        return sunspaceCase();
    }
    Zone zone = bestestZone(number >= 900);
    const int variant = number % 100;
    if (variant == 10) {
        // It runs along the whole wall: 0.5 m past one side of each window, and 4.5 m past the other.
        zone.surfaces[2].shading = {3, 2, 1, 0.5, 2.5};
    }
    if (variant == 20 || variant == 30) {
        zone.surfaces[2] = {0, 21.6, 0, 90, 180};
        for (const int side : {1, 3}) {
            zone.surfaces[side].area = 10.2;
            zone.surfaces[side].windowArea = 6;
            if (variant == 30) {
                zone.surfaces[side].shading = {3, 2, 1, 0.5, 0, 1};
            }
        }
    }
    if (variant == 40) {
        zone.night = {10, 23, 7};
    }
    return {zone};
}

class Ashrae140 : public testing::TestWithParam<int> {
protected:
    void SetUp() override {
        SKIP_WITHOUT_SHARED_DATA();
        Account account;
        denver = weatherOfEpw(readText(sharedData("building/weather/725650TYCST.epw")), account);
        EXPECT_THAT(account.warnings(), IsEmpty());
    }

    /// The acceptance limits in a table of the standard's results, in MWh.
    testing::Matcher<double> isWithinLimitsOf(std::string_view table) const {
        const std::string all = readText(sharedData("building/ashrae140/ASHRAE140_data.dat"));
        std::string_view rest =
            std::string_view(all).substr(all.find(fmt::format("\n{},", GetParam()), all.find(table)) + 1);
        const auto cells = splitAt(takeLine(rest), ',');
        // The file has the two limits of one case the other way round.
        const auto [least, most] = std::minmax({*parseNumber(cells.at(7)), *parseNumber(cells.at(8))});
        return isBetween(least, most);
    }

    Weather denver;
};

TEST_P(Ashrae140, LoadsAreWithinTheLimits) {
    const ZoneRun year = simulateZones(zonesOfCase(GetParam()), denver).front();
    RecordProperty("mwh", fmt::format("{:.2f} {:.2f}", year.heating / 1000, year.cooling / 1000));
    EXPECT_THAT(year.heating / 1000, isWithinLimitsOf("# Table B8-1."));
    EXPECT_THAT(year.cooling / 1000, isWithinLimitsOf("# Table B8-2."));
}

INSTANTIATE_TEST_SUITE_P(Case, Ashrae140, testing::Values(600, 610, 620, 630, 640, 900, 910, 920, 930, 940, 960),
                         testing::PrintToStringParamName());

TEST_F(Ashrae140, FreeTemperaturesAreWithinThoseOfTheReferencePrograms) {
    Zone floating = bestestZone(true);
    floating.heatTo = -100;
    floating.coolTo = 200;
    const auto [coldest, warmest] = std::ranges::minmax(simulateZone(floating, denver).air);
    EXPECT_THAT(coldest, isBetween(0.6, 2.2));
    EXPECT_THAT(warmest, isBetween(43.3, 46));
    EXPECT_THAT(std::ranges::max(simulateZones(sunspaceCase(), denver)[1].air), isBetween(48.1, 53.2));
}

} // namespace
} // namespace thermarover::test
