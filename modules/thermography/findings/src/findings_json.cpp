#include "thermarover/findings/findings_json.hpp"

#include <nlohmann/json.hpp>

namespace thermarover {
namespace {

Point3 point3Of(const JsonValue& json) {
    const std::vector<JsonValue> items = json.items();
    if (items.size() != 3) {
        json.fail("a point has three numbers", "Restore the file from a copy.");
    }
    return {items[0].number(), items[1].number(), items[2].number()};
}

} // namespace

Json toJson(const Finding& finding) {
    return {{"number", finding.number},
            {"kind", finding.isHot() ? "hot" : "cold"},
            {"centre", finding.centre},
            {"normal", finding.normal},
            {"area", finding.area},
            {"peak_c", finding.peak},
            {"surroundings_c", finding.surroundings},
            {"delta_k", finding.contrast()},
            {"status", findingStatusNames(finding.status)},
            {"chosen_severity", finding.severity ? Json(findingSeverityNames(*finding.severity)) : Json()},
            {"title", finding.title},
            {"note", finding.note},
            {"manual", finding.manual},
            {"register_number", finding.entry},
            {"outline", finding.outline}};
}

Finding findingFromJson(const JsonValue& json) {
    Finding finding{.number = json["number"].integer(1, 1'000'000'000),
                    .centre = point3Of(json["centre"]),
                    .normal = point3Of(json["normal"]),
                    .area = json["area"].number(0),
                    .peak = json["peak_c"].number(),
                    .surroundings = json["surroundings_c"].number(),
                    .status = json["status"].choice(findingStatusNames),
                    .title = json.textOr("title"),
                    .note = json.textOr("note"),
                    .manual = json.booleanOr("manual", false),
                    .entry = static_cast<int>(json.numberOr("register_number", 0, 0, 1e9))};
    if (const auto severity = json.find("chosen_severity")) {
        finding.severity = severity->choice(findingSeverityNames);
    }
    for (const JsonValue& corner : json.items("outline")) {
        finding.outline.push_back(point3Of(corner));
    }
    return finding;
}

Json toJson(const DetectorOptions& options) {
    return {{"method", detectorNames(options.detector)},
            {"least_contrast", options.leastContrast},
            {"threshold", options.threshold},
            {"clusters", options.clusters},
            {"least_area", options.leastArea}};
}

DetectorOptions detectorOptionsFromJson(const JsonValue& json) {
    return {json["method"].choice(detectorNames), json["least_contrast"].number(0), json["threshold"].number(),
            json["clusters"].integer(2, 20), json["least_area"].number(0)};
}

} // namespace thermarover
