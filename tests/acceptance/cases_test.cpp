#include "running.hpp"

#include "thermarover/core/files.hpp"

#include <nlohmann/json.hpp>

// Each folder of tests/data/cases is a small file of a kind that is easily misread, with the commands that read it.
namespace thermarover::test {
namespace {

using testing::Contains;
using testing::DoubleNear;
using testing::Not;

class Cases : public testing::Test {
protected:
    void TearDown() override { std::filesystem::current_path(home_); }

    /// Runs a case's commands in a copy of its folder, and stays there. Returns how the last one ended.
    Finished attempt(const std::string& name, const std::vector<std::string>& moreArguments = {}) {
        const std::filesystem::path copy = folder_ / std::to_string(++runs_);
        std::filesystem::copy(fixture("cases/" + name), copy, std::filesystem::copy_options::recursive);
        std::filesystem::current_path(copy);
        const JsonValue description = JsonValue::read("case.json");
        for (const JsonValue& step : description.items("before")) {
            resultOf(step.json());
        }
        std::vector<std::string> arguments = description.texts("args");
        arguments.insert(arguments.end(), moreArguments.begin(), moreArguments.end());
        arguments.emplace_back("--json");
        return runCli(arguments);
    }

    JsonValue result(const std::string& name, const std::vector<std::string>& moreArguments = {}) {
        const Finished finished = attempt(name, moreArguments);
        EXPECT_EQ(finished.status, 0) << name << ": " << finished.errors;
        warnings = finished.errors;
        return finished.json();
    }

    std::string warnings;

private:
    const std::filesystem::path home_ = std::filesystem::current_path();
    const ScratchFolder folder_;
    int runs_ = 0;
};

std::map<std::string, double> areasOfRooms(const JsonValue& network) {
    std::map<std::string, double> areas;
    for (const JsonValue& room : network.items("rooms")) {
        areas[room["name"].text()] = room["area"].number();
    }
    return areas;
}

std::vector<double> sizeOfScan(const JsonValue& facts) {
    std::vector<double> size;
    for (std::size_t axis = 0; axis < 3; ++axis) {
        size.push_back((facts.items("max")[axis].number() - facts.items("min")[axis].number()) *
                       facts.items("metres_per_unit")[axis].number());
    }
    return size;
}

TEST_F(Cases, DrawingsGiveTheirTwoRoomsAndOneDoor) {
    for (const char* name :
         {"dxf-face-walls", "dxf-frozen-insert", "dxf-hatch-walls", "dxf-hidden-attribute", "dxf-invisible-entity",
          "dxf-layer-off", "dxf-layer-word", "dxf-mline-walls", "dxf-name-case", "dxf-us-survey-feet",
          "pdf-page-origin", "pdf-rotated-page", "pdf-user-unit", "svg-clip-path", "svg-css-colour", "svg-hidden-text",
          "svg-nested-or-symbol"}) {
        const JsonValue network = result(name);
        EXPECT_THAT(areasOfRooms(network), ElementsAre(testing::Pair("Office", DoubleNear(29.6, 1)),
                                                       testing::Pair("Store", DoubleNear(41.6, 1))))
            << name;
        EXPECT_EQ(network.items("doors").size(), 1U) << name;
    }
    for (const char* name : {"dxf-mtext-2018", "svg-symbol"}) {
        EXPECT_THAT(areasOfRooms(result(name)), ElementsAre(testing::Key("Kitchen"), testing::Key("Library"))) << name;
    }
    EXPECT_THAT(result("pdf-rotated-false-door").items("doors"), IsEmpty());
}

TEST_F(Cases, DrawingsSayWhatTheyLackAndDoubtATemplatesUnit) {
    const JsonValue account = result("dxf-xref-missing").items("account").at(0);
    EXPECT_THAT(account.texts("left_out"), Contains(HasSubstr("fitout.dwg")));
    EXPECT_THAT(warnings, HasSubstr("fitout.dwg"));
    EXPECT_NEAR(result("dxf-template-inches")["free_area"].number(), 71, 2);
    EXPECT_THAT(warnings, HasSubstr("declares inches"));
}

TEST_F(Cases, WidthsAreThoseThatAWheelchairFinds) {
    double narrowest = infinity;
    for (const JsonValue& lane : result("dxf-wide-polyline").items("edges")) {
        narrowest = std::min(narrowest, lane.numberOr("width", infinity));
    }
    EXPECT_NEAR(narrowest, 0.7, 0.04);
    EXPECT_THAT(attempt("door-leaf-narrows").errors, HasSubstr("794 mm"));
    EXPECT_EQ(attempt("door-leaf-wide-enough").status, 0);
    EXPECT_EQ(attempt("ada-exact-inches").status, 0);
    EXPECT_EQ(attempt("network-oneway-ignored").status, 3);
}

TEST_F(Cases, TablesAreReadByTheirOwnHeadings) {
    EXPECT_NEAR(result("drift-run-column")["spacing"].number(), 4.5, 0.01);
    EXPECT_NEAR(result("fleet-headings-ignored")["period"].number(), 40, 1);
    EXPECT_EQ(attempt("fleet-width-ignored").status, 3);
    result("places-task-as-name");
    EXPECT_THAT(readText("n.json"), Not(HasSubstr("\"yes\"")));
    const Json tasks = JsonValue::read("p/project.json")["round"]["tasks"].json();
    const Json before = JsonValue::read(fixture("cases/places-task-as-name/p/project.json"))["round"]["tasks"].json();
    EXPECT_LE(tasks.size(), before.size() + 1);
}

TEST_F(Cases, LoggersGiveTheRoomsOwnAir) {
    for (const auto& [name, mean] : std::map<std::string, double>{{"log-derived-columns", 21},
                                                                  {"log-fahrenheit-heading", 20},
                                                                  {"log-set-points", 20},
                                                                  {"log-other-units", 800}}) {
        EXPECT_NEAR(result(name).items("rooms").at(0)["mean"].number(), mean, 0.05) << name;
    }
    for (const auto& [name, expected] : std::map<std::string, std::vector<double>>{{"log-autumn-hour", {8}},
                                                                                   {"log-several-sensors", {12, 12}},
                                                                                   {"log-time-column", {12}},
                                                                                   {"logger-sensor-column", {2, 2}},
                                                                                   {"own-readings-csv", {3}}}) {
        std::vector<double> readings;
        for (const JsonValue& sensor : result(name).items("sensors")) {
            readings.push_back(sensor["readings"].number());
        }
        EXPECT_EQ(readings, expected) << name;
    }
    EXPECT_EQ(result("logger-outdoor-in-room")["added"].number(), 2);
    EXPECT_THAT(warnings, HasSubstr("Outdoor temperature"));
    EXPECT_THAT(result("log-order-in-heading")["first_time"].text(), HasSubstr("2025-03-04"));
    result("logger-zone-names");
    EXPECT_THAT(warnings, HasSubstr("PST is taken to mean UTC-08:00"));
}

TEST_F(Cases, WhatGoesIntoAProjectIsAskedAboutAndNotGuessed) {
    attempt("logger-outdoor-in-room");
    writeFile("day.csv", "Time,Temp (°C)\n03/04/2026 10:00,20\n");
    const Finished asked = runCli({"ambient", "p", "--add", "day.csv", "--json"});
    EXPECT_EQ(asked.status, 2);
    EXPECT_THAT(asked.errors, HasSubstr("Say which with --dates dmy|mdy|ymd."));
    EXPECT_EQ(asked.json()["question"]["key"].text(), "dates");
    EXPECT_EQ(resultOf({"ambient", "p", "--add", "day.csv", "--dates", "mdy"})["added"].number(), 1);
    EXPECT_THAT(runCli({"info", "day.csv"}).errors, HasSubstr("It is read as: day first."));

    for (const std::string file : {"readings.csv", "readings.xlsx"}) {
        resultOf({"ambient", "p", "--csv", file});
        EXPECT_EQ(resultOf({"ambient", "p", "--add", file})["added"].number(), 0) << "they are all there already";
        EXPECT_EQ(resultOf({"ambient", file})["added"].number(), 3);
    }
}

TEST_F(Cases, ScansHaveTheirTrueSize) {
    for (const char* name : {"las-vertical-system", "las-web-mercator", "xyz-leading-columns", "xyz-unknown-headings",
                             "xyz-float-colours"}) {
        EXPECT_THAT(sizeOfScan(result(name)),
                    ElementsAre(DoubleNear(6, 0.03), DoubleNear(4, 0.03), DoubleNear(2.5, 0.03)))
            << name;
    }
    EXPECT_TRUE(result("xyz-float-colours")["colour"].boolean());
    EXPECT_EQ(result("las-withheld")["points"].number(), 3);
    EXPECT_EQ(result("points-id-as-x")["min"].json(), Json({1.5, 2.5, 3.5}));
    EXPECT_EQ(result("points-id-as-x", {"--column", "Point ID=z", "--column", "4=ignore"})["min"].json(),
              Json({1.5, 2.5, 101}));
    EXPECT_GE(result("scan-stray-first-point")["points"].number(), 2402);
    EXPECT_THAT(warnings, HasSubstr("1 stray point"));
}

TEST_F(Cases, ThermogramsHaveTheirTrueTemperatures) {
    const auto rangeOf = [](const JsonValue& facts) {
        return std::vector{facts["min_c"].number(), facts["max_c"].number()};
    };
    const auto isRange = [](double low, double high) {
        return ElementsAre(DoubleNear(low, 0.05), DoubleNear(high, 0.05));
    };
    for (const char* name : {"csv-fahrenheit-title", "csv-two-units-in-title"}) {
        EXPECT_THAT(rangeOf(result(name)), isRange(-4, 2)) << name;
    }
    for (const char* name : {"thermogram-comma-comma", "thermogram-kelvin-road"}) {
        EXPECT_THAT(rangeOf(result(name)), isRange(18.25, 33.16)) << name;
    }
    for (const char* name : {"tiff-alpha-band", "tiff-lepton-telemetry", "tiff-no-data"}) {
        EXPECT_THAT(rangeOf(result(name)), isRange(12, 20)) << name;
    }
    EXPECT_THAT(attempt("tiff-float-kelvin").errors, HasSubstr("unit in doubt"));
    EXPECT_THAT(rangeOf(result("tiff-float-kelvin", {"--temperature-unit", "kelvin"})), isRange(12, 20));
    EXPECT_NEAR(result("tiff-orientation").items("measurements").at(0)["mean_c"].number(), 12, 0.05);
}

TEST_F(Cases, BagsAreMappedWhole) {
    for (const char* name : {"bag-microsecond-times", "bag-repeated-stamps", "bag-topic-choice"}) {
        const JsonValue map = result(name);
        EXPECT_EQ(map["sweeps"].number(), 12) << name;
        EXPECT_NEAR(map["distance"].number(), 1.08, 0.02) << name;
    }
    EXPECT_LT(result("bag-base-frame")["distance"].number(), 0.15);
}

TEST_F(Cases, EnergyModelsGiveTheEnvelopeOfTheHeatedRooms) {
    EXPECT_NEAR(result("idf-cold-attic").items("constructions").at(1)["u_value"].number(), 0.19, 0.01);
    EXPECT_EQ(result("idf-count-not-area").items("constructions").at(0)["name"].text(), "InsulatedWall");
    EXPECT_EQ(result("idf-surface-classes").items("constructions").at(0)["name"].text(), "BareWall");
    EXPECT_NEAR(result("epw-global-only").items("options").at(0)["heating_kwh"].number(), 7642, 1500);
}

TEST_F(Cases, OpenRmfGetsItsNamesAndItsGraphsBack) {
    EXPECT_THAT(result("rmf-device-names").texts("files"), ElementsAre("nav.yaml", "nav-1.yaml"));
    EXPECT_THAT(readText("nav.yaml"), AllOf(HasSubstr("door_name: \"lab_door\""), HasSubstr("lift: \"goods_lift\""),
                                            HasSubstr("dims: [2.0000, 2.0000]"), HasSubstr(" dock_name: \"dock_a\""),
                                            HasSubstr("mutex: \"narrow\""), Not(HasSubstr("vehicle_bay"))));
    EXPECT_THAT(readText("nav-1.yaml"), AllOf(HasSubstr("vehicle_bay"), Not(HasSubstr("dock_a"))));
    resultOf({"network", "nav.yaml", "--project", "again"});
    resultOf({"export", "again", "rmf", "-o", "again.yaml"});
    const auto withoutName = [](const std::string& text) { return text.substr(text.find("levels:")); };
    EXPECT_EQ(withoutName(readText("again.yaml")), withoutName(readText("nav.yaml")));

    EXPECT_EQ(result("rmf-door-names").items("doors").at(0)["name"].text(), "main_door_0");
    EXPECT_EQ(result("rmf-nav-graph-back").items("edges").size(), 5U);
    EXPECT_THAT(result("rmf-opposite-lane-limit", {"--project", "p"})["edges"].json().dump(),
                HasSubstr("\"speed-limit\":0.2"));
    resultOf({"export", "p", "nav2", "-o", "graph.geojson"});
    EXPECT_THAT(readText("graph.geojson"), HasSubstr("\"speed_limit\":40.0")) << "of the robots' 0.5 m/s";
}

TEST_F(Cases, ATurnedFloorIsResampledForNav2) {
    result("ros-map-export-yaw");
    EXPECT_THAT(readText("map.yaml"), HasSubstr(", 0.0000]"));
    const std::vector<JsonValue> turned = resultOf({"network", "p"}).items("rooms");
    const std::vector<JsonValue> exported = resultOf({"network", "map.yaml"}).items("rooms");
    ASSERT_EQ(exported.size(), turned.size());
    for (const JsonValue& room : turned) {
        EXPECT_TRUE(std::ranges::any_of(exported, [&](const JsonValue& other) {
            return distance(room["centre"].point(), other["centre"].point()) < 1 &&
                   std::abs(other["area"].number() / room["area"].number() - 1) < 0.03;
        }));
    }
}

TEST_F(Cases, AProjectWithDamagedFilesOpensAndNamesThem) {
    EXPECT_NEAR(result("asset-missing")["length"].number(), 31, 1);
    EXPECT_THAT(warnings, HasSubstr(".samples is missing"));
    EXPECT_EQ(resultOf({"maintain", "p", "--remove-damaged"})["removed"].number(), 1);
    EXPECT_THAT(resultOf({"maintain", "p"}).items("damaged"), IsEmpty());
    result("asset-samples-cut");
    EXPECT_THAT(warnings, HasSubstr("is cut short or has changed, and has 256 readings left"));
}

} // namespace
} // namespace thermarover::test
