#include "application/jobs/projects.hpp"
#include "support/common/bestest.hpp"
#include "support/common/buildings.hpp"
#include "support/common/files.hpp"

#include "thermarover/building_jobs/network_editing.hpp"
#include "thermarover/climate_jobs/retrofit.hpp"
#include "thermarover/core/files.hpp"
#include "thermarover/core/text.hpp"
#include "thermarover/energy/idf.hpp"
#include "thermarover/project/project_store.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <chrono>

namespace thermarover::test {
namespace {

TEST(Thesis, Tables34To37HaveTheseResistances) {
    const Envelope envelope = defaultEnvelope();
    const std::array built{0.037, 0.155, 1.011, 0.079};
    const std::array now{0.022, 0.118, 0.526, 0.041};
    const std::array conductivities{1.1530, 1.7250, 0.0942, 0.3077};
    for (std::size_t layer = 0; layer < 4; ++layer) {
        const MaterialLayer old = aged(envelope[0].layers[layer], {20, 0.4});
        EXPECT_NEAR(envelope[0].layers[layer].resistance, built[layer], 0.001);
        EXPECT_NEAR(old.resistance, now[layer], 0.001);
        EXPECT_NEAR(old.conductivity(), conductivities[layer], 0.0001);
    }
    const auto renewals = renewalsOf(envelope);
    for (const auto& [bits, resistance] :
         {std::pair(0, 0.707), {1, 0.721}, {3, 0.759}, {7, 1.244}, {15, 1.282}, {8, 0.745}}) {
        EXPECT_NEAR(renewed(envelope, {}, renewals[bits])[0].resistance(), resistance, 0.0015);
    }
    EXPECT_DOUBLE_EQ(aged(envelope[0].layers[0], {90, 0.4}).resistance, 0.4 * envelope[0].layers[0].resistance);
}

TEST(Thesis, Table36PicksTheSetPointThatItDoes) {
    const std::vector robot{0.0, 48.75, 113.75, 5.5};
    const std::map<double, std::vector<double>> simulated{{23.0, {11.34, 140.34, 16.34, 0}},
                                                          {24.0, {0, 67.67, 100.33, 0}},
                                                          {24.1, {0, 47, 121, 0}},
                                                          {24.2, {0, 40.17, 127.83, 0}},
                                                          {24.3, {0, 39.83, 128, 0.17}}};
    EXPECT_EQ(
        std::ranges::min_element(simulated, {}, [&](const auto& each) { return histogramDistance(each.second, robot); })
            ->first,
        24.1);
}

/// Each hour has the number of its day as its wind, in tenths, and its own as its temperature.
std::string epwOf(int year, const std::function<std::string(int day, std::string row)>& change) {
    std::string text = "LOCATION,Town,,,x,1,50,10,1,100\nDATA PERIODS,1,1,Data,Sunday,1/1,12/31\n";
    const std::chrono::sys_days first(std::chrono::year(year) / 1 / 1);
    for (int hour = 0;
         std::chrono::year_month_day(first + std::chrono::days(hour / 24)).year() == std::chrono::year(year); ++hour) {
        const std::chrono::year_month_day date(first + std::chrono::days(hour / 24));
        text += change(hour / 24, fmt::format("{},{},{},{},0,?,{},0,50,100000,0,0,300,0,0,0,0,0,0,0,0,{}\n", year,
                                              unsigned(date.month()), unsigned(date.day()), hour % 24 + 1, hour % 24,
                                              std::floor(hour / 24.0) / 10));
    }
    return text;
}

TEST(Epw, SurvivesDamage) {
    feedDamagedCopies(epwOf(2023, [](int, std::string row) { return row; }), "town.epw", [](const auto& file) {
        Account account;
        blamingFile(file, [&] { weatherOfEpw(readText(file), account); });
    });
}

TEST(Epw, TakesLeapYearsShortRowsAndGaps) {
    const auto same = [](int, std::string row) { return row; };
    Account account;
    const Weather leap = weatherOfEpw(epwOf(2024, same), account);
    const Weather common = weatherOfEpw(epwOf(2023, same), account);
    EXPECT_THAT(account.files().at(0).guessed, IsEmpty());
    const double firstOfMarch = 1709251200 + 5.5 * 3600;
    EXPECT_EQ(std::pair(leap.hours.size(), leap.hourAt(firstOfMarch)), std::pair(std::size_t{8784}, 60 * 24 + 6));
    EXPECT_EQ(std::pair(common.hours.size(), common.hourAt(firstOfMarch)), std::pair(std::size_t{8760}, 59 * 24 + 6));
    EXPECT_DOUBLE_EQ(common.hours[59 * 24].wind, 5.9);
    EXPECT_EQ(simulateZone(bestestZone(false), leap).air.size(), 8784U);

    const auto damage = [](int day, const std::string& row) -> std::string {
        if (day == 9) {
            return "";
        }
        if (day == 20) {
            return row.substr(0, row.rfind(',')) + "\n"; // Without the wind.
        }
        return row;
    };
    const Weather mended = weatherOfEpw(epwOf(2023, damage), account);
    EXPECT_EQ(mended.hours[9 * 24 + 7].air, 7);
    EXPECT_NEAR(mended.hours[20 * 24].wind, 2, 0.11);
    EXPECT_THAT(account.warnings(), testing::Contains(HasSubstr("wind is missing for 48 hours")));
    const auto cutShort = [](int day, const std::string& row) { return day < 100 ? row : ""; };
    EXPECT_THAT(errorOf([&] { weatherOfEpw(epwOf(2023, cutShort), account); }), HasSubstr("whole year"));
    EXPECT_THAT(errorOf([&] { weatherOfEpw("Time,Temp\n", account); }), HasSubstr("no LOCATION"));
}

TEST(Epw, GlobalRadiationAloneGivesTheLoadsOfTheWholeFile) {
    SKIP_WITHOUT_SHARED_DATA();
    const std::string whole = readText(sharedData("building/weather/725650TYCST.epw"));
    std::string globalOnly;
    for (const std::string_view line : splitAt(whole, '\n')) {
        std::vector<std::string_view> cells = splitAt(line, ',');
        if (cells.size() > 30 && parseNumber(cells[0])) {
            cells[14] = cells[15] = "9999";
        }
        globalOnly += fmt::format("{}\n", fmt::join(cells, ","));
    }
    Account account;
    const ZoneRun measured = simulateZone(bestestZone(false), weatherOfEpw(whole, account));
    const ZoneRun estimated = simulateZone(bestestZone(false), weatherOfEpw(globalOnly, account));
    EXPECT_NEAR(estimated.heating / measured.heating, 1, 0.06);
    EXPECT_NEAR(estimated.cooling / measured.cooling, 1, 0.12);
    EXPECT_THAT(account.warnings(), ElementsAre(HasSubstr("only the global radiation")));
}

TEST(Idf, SimpleSurfacesCountByAreaAndAColdCellarIsOutside) {
    const Idf idf("Material,Brick,Rough,0.24,0.8,1800,900; Material,Wool,Rough,0.2,0.04,30,840;"
                  "Construction,Bare,Brick; Construction,Warm,Brick,Wool; Construction,Deck,Wool;"
                  "Zone,Home; Zone,Flats,0,0,0,0,1,10; Zone,Crawlspace;"
                  "Wall:Exterior,A,Bare,Home,0,90,0,0,0,10,3; Wall:Exterior,B,Warm,Flats,,0,90,0,0,0,4,3;"
                  "Roof,R,Deck,Flats,,0,0,0,0,3,4,4;"
                  "Floor:Interzone,F,Warm,Home,,Crawlspace,0,180,0,0,0,10,10;"
                  "Wall:Exterior,C,Bare,Crawlspace,0,90,0,0,0,400,1;"
                  "Floor:GroundContact,G,Bare,Crawlspace,0,180,0,0,0,10,11;");
    Account account;
    EXPECT_EQ(idf.mostUsedFor(Part::Wall, account)->name, "Warm") << "12 m² on each of ten floors";
    EXPECT_EQ(idf.mostUsedFor(Part::Roof, account)->name, "Deck");
    EXPECT_EQ(idf.mostUsedFor(Part::Floor, account)->name, "Warm");
    EXPECT_THAT(account.warnings(), testing::Contains(HasSubstr("\"crawlspace\" is taken to be unheated")));
}

TEST(Idf, RealFilesAreWrittenBackUnchangedButForTheEditedFields) {
    SKIP_WITHOUT_SHARED_DATA();
    for (const auto& [name, layers] : {std::pair("RefBldgLargeOfficeNew2004_Chicago.idf", 4), {"case_en_600.idf", 3}}) {
        const std::string bytes = readBytes(sharedData("building/idf") / name);
        const Idf idf(bytes);
        Warnings warnings;
        Account account;
        EXPECT_EQ(idf.with(idf.constructions(), warnings), bytes);
        ASSERT_NE(idf.mostUsedFor(Part::Roof, account), nullptr);
        Construction wall = *idf.mostUsedFor(Part::Wall, account);
        std::ranges::for_each(wall.layers, [](MaterialLayer& layer) { layer.serviceLife = 25; });
        wall = aged(wall, {});
        const std::string written = idf.with({&wall, 1}, warnings);
        EXPECT_NEAR(Idf(written).mostUsedFor(Part::Wall, account)->resistance(), wall.resistance(), 1e-5);
        const auto before = splitAt(bytes, '\n');
        const auto after = splitAt(written, '\n');
        ASSERT_EQ(before.size(), after.size());
        int changed = 0;
        for (std::size_t line = 0; line < before.size(); ++line) {
            if (before[line] != after[line]) {
                ++changed;
                EXPECT_THAT(std::string(after[line]),
                            AllOf(HasSubstr("Conductivity"),
                                  testing::EndsWith(std::string(before[line].substr(before[line].find(','))))));
            }
        }
        EXPECT_EQ(changed, layers);
    }
}

TEST(Idf, VariantsAreWrittenForEachRenewalAndDamageIsRefused) {
    const ScratchFolder folder;
    const std::string model = "Version,9.6; ! a, comment;\nMATERIAL, Br\xFC"
                              "ck,Rough,0.1,5.D-1,1400,1000; Material:AirGap,Gap,.18;\nConstruction,W,BR\xFC"
                              "CK,gap,;\n"
                              "Construction,Inner,Br\xFC"
                              "ck;BuildingSurface:Detailed,S,Wall,w,Z,,Outdoors;";
    const auto file = folder.write("house.idf", model);
    Project project = officeProject();
    Warnings warnings;
    Account account;
    takeIdfConstructions(project, file, account);
    EXPECT_EQ(project.retrofit.settings.envelope[0].layers[0].name, "Brück");
    const auto variants = writeIdfVariants(project, file, folder / "out", false, warnings);
    ASSERT_EQ(variants.size(), 4U);
    EXPECT_THAT(readBytes(variants[0].file), HasSubstr(",0.1,0.833333,1400,1000; Material:AirGap,Gap,0.108;"));
    EXPECT_EQ(readBytes(variants[3].file), model);
    EXPECT_THAT(warnings, testing::Contains(HasSubstr("Inner")));
    feedDamagedCopies(model, "damaged.idf",
                      [&](const std::filesystem::path& damaged) { takeIdfConstructions(project, damaged, account); });
}

TEST(Retrofit, TakesItsZoneFromThePlanAndRanksEachRenewal) {
    Project project = officeProject();
    const auto areaOf = [&](int construction, double azimuth) {
        double area = 0;
        const BuildingZones building = zonesOf(project);
        for (const ZoneSurface& surface : building.zones.at(0).surfaces) {
            if (surface.construction == construction && surface.azimuth == azimuth) {
                area += surface.area + surface.windowArea;
            }
        }
        return area;
    };
    EXPECT_NEAR(areaOf(0, 180), 20 * 2.8, 3);
    EXPECT_NEAR(areaOf(0, 90), 6 * 2.8, 1.5);
    EXPECT_NEAR(areaOf(1, 0), 40 + 4 * 19.2, 4);
    project.retrofit.settings.north = 90;
    EXPECT_NEAR(areaOf(0, 90), 20 * 2.8, 3);

    project.retrofit.settings.envelope[1].layers[0].serviceLife = 0;
    Warnings warnings;
    const RetrofitResult result = studyRetrofit(project, Ranking::Payback, warnings);
    EXPECT_THAT(warnings, ElementsAre(HasSubstr("made up")));
    ASSERT_EQ(result.options.size(), 32U);
    EXPECT_EQ(describeRenewal(result.settings.envelope, result.options[1].layers), "Wall: Insulation");
    EXPECT_NEAR(result.options[1].cost, 35 * 0.7 * 52 * 2.8, 200);
    std::vector<RetrofitOption> options = result.options;
    rank(options, Ranking::Energy);
    EXPECT_EQ(options[1].layers.size(), 5U);

    const ScratchFolder folder;
    Account account;
    setWeather(project, folder.write("town.epw", epwOf(2023, [](int, std::string row) { return row; })), account);
    saveProject(project, folder / "saved");
    EXPECT_EQ(loadProject(folder / "saved").retrofit, project.retrofit);
    EXPECT_EQ(weatherOf(loadProject(folder / "saved"), warnings).place, "Town");
}

/// What a robot would read in a zone for a week, every quarter of an hour, from a day of 2026 on.
Series weekOfReadings(const Zone& zone, int firstDay) {
    constexpr double newYear2026 = 1'767'225'600;
    const Weather weather = madeUpWeather();
    const ZoneRun run = simulateZone(zone, weather);
    Samples samples;
    for (int quarter = 0; quarter < 4 * 168; ++quarter) {
        const double time = newYear2026 + 86400.0 * firstDay + 900 * quarter;
        samples.push_back({time, run.air[weather.hourAt(time)] + 0.3 * std::sin(quarter)});
    }
    return {.sensor = "Robot 1", .kind = SensorKind::Robot, .samples = std::make_shared<const Samples>(samples)};
}

TEST(Retrofit, FindsTheHeatingSetPointFromAWeekOverTheNewYear) {
    Project project = officeProject();
    Zone truth = zonesOf(project).zones.at(0);
    truth.heatTo = 22.3;
    project.ambient = {weekOfReadings(truth, -3)};
    Warnings warnings;
    EXPECT_TRUE(calibrateSetPoint(project, warnings).ofHeating);
    EXPECT_NEAR(project.retrofit.settings.heatTo, 22.3, 0.11);
}

TEST(Retrofit, FindsTheCoolingSetPointFromAWeekInSummer) {
    Project project = officeProject();
    project.retrofit.settings.gains = 25;
    Zone truth = zonesOf(project).zones.at(0);
    truth.coolTo = 24.1;
    project.ambient = {weekOfReadings(truth, 190)};
    Warnings warnings;
    EXPECT_FALSE(calibrateSetPoint(project, warnings).ofHeating);
    EXPECT_NEAR(project.retrofit.settings.coolTo, 24.1, 0.11);
}

TEST(Retrofit, EachZoneGetsTheSetPointOfItsOwnReadings) {
    Project project = officeProject();
    project.retrofit.settings.zoning = Zoning::Departments;
    project.network.rooms[1].department = "Warm";
    project.network.rooms[3].department = "Cool";
    const BuildingZones building = zonesOf(project);
    for (const auto& [room, heatTo] : {std::pair(1, 23.0), {3, 18.5}}) {
        Zone truth = *std::ranges::find(building.zones, project.network.rooms[room].department, &Zone::name);
        truth.heatTo = heatTo;
        project.ambient.push_back(weekOfReadings(truth, 10));
        project.ambient.back().room = project.network.rooms[room].id;
    }
    Warnings warnings;
    calibrateSetPoint(project, warnings);
    const auto heatToOf = [&](const std::string& name) {
        const BuildingZones fitted = zonesOf(project);
        return std::ranges::find(fitted.zones, name, &Zone::name)->heatTo;
    };
    EXPECT_NEAR(heatToOf("Warm"), 23, 0.11);
    EXPECT_NEAR(heatToOf("Cool"), 18.5, 0.11);
    project.retrofit.settings.heatTo = 19;
    EXPECT_EQ(heatToOf("Warm"), 19) << "a set point that the user enters holds everywhere";
}

TEST(Retrofit, ASurveyGivesTheWallsUValue) {
    Project project = officeProject();
    PointCloud wall{.fields = {{"temperature"}}};
    for (int point = 0; point < 4000; ++point) {
        // Every other point is on an inner wall. The first quarter of the outer wall is a cold spot.
        float y = 1;
        float temperature = 21 - 0.13F * 0.8F * 20;
        if (point % 2 != 0) {
            y = 3;
            temperature = 21;
        } else if (point < 1000) {
            temperature = 12;
        }
        wall.offsets.push_back({1.5F + point / 400.0F, y, point % 40 * 0.07F});
        wall.fields[0].values.push_back(temperature);
    }
    project.scans = {{.name = "Corridor",
                      .floor = project.floors[0].id,
                      .conditions = {.inside = 21, .outside = 1},
                      .mesh = Asset<PointCloud>::of(wall)}};
    ASSERT_EQ(wallValuesOf(project).bySurvey.size(), 1U);
    EXPECT_NEAR(wallValuesOf(project).bySurvey[0].uValue, 0.8, 1e-4);
    project.scans[0].conditions.outside = 18;
    EXPECT_THAT(wallValuesOf(project).bySurvey, IsEmpty());
}

} // namespace
} // namespace thermarover::test
