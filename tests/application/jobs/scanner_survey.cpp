#include "scanner_survey.hpp"

#include "support/common/files.hpp"

#include "thermarover/simulated_world/box_world.hpp"
#include "thermarover/thermal/thermal_json.hpp"

namespace thermarover::test {
namespace {

Box3 box3Of(const JsonValue& json) {
    const std::vector<JsonValue> numbers = json.items();
    return {{numbers.at(0).number(), numbers.at(1).number(), numbers.at(2).number()},
            {numbers.at(3).number(), numbers.at(4).number(), numbers.at(5).number()}};
}

Rgb rgbOf(const JsonValue& json) {
    const auto level = [items = json.items()](int channel) {
        return static_cast<std::uint8_t>(items.at(channel).integer(0, 255));
    };
    return {level(0), level(1), level(2)};
}

PointCloud colouredScan(const BoxWorld& world, const std::vector<Rgb>& colours, const Pose3& pose, std::uint64_t seed) {
    std::vector<int> faces;
    PointCloud scan = simulatedScan(world, pose, {.rays = 300'000, .seed = seed}, &faces);
    std::vector<float>& reflectances = scan.fields.emplace_back(ScalarField{"reflectance"}).values;
    for (const int face : faces) {
        const Rgb& paint = colours[face / 6];
        const double light = std::array{0.86, 0.8, 0.94, 0.74, 0.95, 1.0}.at(face % 6);
        const auto lit = [&](int channel) { return static_cast<std::uint8_t>(light * paint[channel]); };
        scan.colours.push_back({lit(0), lit(1), lit(2)});
        reflectances.push_back(static_cast<float>(paint[0]) / 255);
    }
    return scan;
}

/// What differs between the two surveys.
struct SurveyYear {
    const char* faultState;
    double celsiusAtFloor;
    std::uint64_t seed;
    double stationShift; ///< Metres.
    const char* time;
};

constexpr SurveyYear earlierSurveyYear{"before", 18.4, 100, 0.3, "2025-01-14T07:30:00"};
constexpr SurveyYear laterSurveyYear{"now", 19, 0, 0, "2026-01-13T07:30:00"};

} // namespace

ScannerSurvey simulateScannerSurvey(bool yearEarlier) {

    const SurveyYear& year = yearEarlier ? earlierSurveyYear : laterSurveyYear;
    constexpr int width = 160;
    constexpr int height = 120;
    const JsonValue json = JsonValue::read(fixture("scanner_survey.json"));
    ScannerSurvey survey{json["floor"].text(), conditionsFromJson(json["conditions"]),
                         Camera::ofFieldOfView(76, width, height)};
    survey.camera.distortion[0] = -0.08;
    BoxWorld world;
    world.enclose(box3Of(json["space"]));
    std::vector colours(4, rgbOf(json["wall_colour"]));
    colours.insert(colours.end(), {rgbOf(json["floor_colour"]), rgbOf(json["ceiling_colour"])});
    for (const JsonValue& fitting : json.items("fittings")) {
        world.solids.push_back(box3Of(fitting["box"]));
        colours.push_back(rgbOf(fitting["colour"]));
    }
    for (const JsonValue& fault : json.items("faults")) {
        if (const auto state = fault.find(year.faultState)) {
            survey.faults.push_back({fault["title"].text(), fault["note"].text(), fault.booleanOr("expected", false),
                                     box3Of((*state)["box"]), (*state)["kelvin"].number()});
        }
    }
    const Radiometry radiometry{.emissivity = 0.93, .distance = 3, .air = 21};
    const auto celsiusAt = [&](const Point3& point, int /*face*/) {
        double celsius = year.celsiusAtFloor + 0.7 * point[2] + 0.06 * point[0];
        for (const ScannerSurvey::Fault& fault : survey.faults) {
            if (fault.box.contains(point)) {
                celsius += fault.kelvin;
            }
        }
        return celsius;
    };
    std::uint64_t seed = year.seed;
    for (const Point2 place : json["stations"].polyline()) {
        const Pose3 pose = Pose3{.translation = {place.x + year.stationShift, place.y, 1.4}} * Pose3::about(2, place.x);
        ScannerSurvey::Station& station =
            survey.stations.emplace_back(ScannerSurvey::Station{pose, colouredScan(world, colours, pose, ++seed)});
        for (int view = 0; view < 12; ++view) {
            const double pitch = view % 2 == 0 ? 24 : -24;
            const Pose3 mount = cameraLooking({0, 0, 0.2}, radians(30.0 * view), radians(pitch));
            const Grid<float> celsius =
                simulatedImage(world, pose * mount, {survey.camera, width, height, 0.06, ++seed}, celsiusAt);
            station.images.emplace_back(recordingOf(celsius, radiometry), mount);
            station.images.back().first.time = year.time;
        }
    }
    return survey;
}

} // namespace thermarover::test
