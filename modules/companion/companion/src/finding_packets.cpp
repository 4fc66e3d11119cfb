#include "finding_packets.hpp"

#include "thermarover/core/text.hpp"
#include "thermarover/project/surveys.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

namespace thermarover::companion {
namespace {

std::string trendOf(const std::optional<Comparison>& comparison, const Finding& finding) {
    if (comparison) {
        for (const FindingChange& change : comparison->findings) {
            if (change.now && change.now->number == finding.number) {
                return capitalised(trendNames(change.trend));
            }
        }
    }
    return "No earlier survey";
}

/// The place to be guided to: the one nearest to the finding, in its room. Empty if there is none.
std::string placeNear(const Project& project, const Scan& scan, const Finding& finding) {
    const Room* room = roomOf(project, scan, finding);
    if (room == nullptr) {
        return {};
    }
    const Point3 centre = scan.T_map_scan * finding.centre;
    std::string nearest = room->node;
    double least = infinity;
    for (const Node& node : project.network.nodes) {
        const double away = distance(node.position, Point2{centre[0], centre[1]});
        if (away < least && node.floor == room->floor && insideRings(node.position, room->outline)) {
            least = away;
            nearest = node.id;
        }
    }
    return nearest;
}

std::string temperatureText(const ThermalDisplay& display, double celsius) {
    return fmt::format("{:.1f} {}", display.shown(celsius), display.unit());
}

} // namespace

Json findingsToJson(const Project& project, const Scan& scan, const Pose3& sceneFromScan) {
    const ThermalDisplay& display = project.thermalDisplay;
    const std::optional<Comparison> comparison = comparisonOf(project, scan);
    Json list = Json::array();
    for (const Finding& finding : scan.findings) {
        if (finding.status == FindingStatus::Dismissed) {
            continue;
        }
        Json facts = Json::array({Json::array({"Area", fmt::format("{:.2f} m²", finding.area)}),
                                  Json::array({"Status", capitalised(findingStatusNames(finding.status))}),
                                  Json::array({"Trend", trendOf(comparison, finding)})});
        if (!finding.breach.empty()) {
            facts.push_back(Json::array({"Reading", finding.breach}));
        }
        if (!finding.note.empty()) {
            facts.push_back(Json::array({"Note", finding.note}));
        }
        const Finding placed = moved(finding, sceneFromScan);
        list.push_back({{"number", finding.number},
                        {"title", fmt::format("Finding {}: {}", finding.number, titleOf(finding))},
                        {"text", fmt::format("{}, {:+.1f} {} against its surroundings. {} severity. {}.",
                                             temperatureText(display, finding.peak),
                                             display.shownDifference(finding.contrast()), display.differenceUnit(),
                                             capitalised(findingSeverityNames(severityOf(project, scan, finding))),
                                             describePlace(project, scan, finding))},
                        {"facts", facts},
                        {"node", placeNear(project, scan, finding)},
                        {"centre", placed.centre},
                        {"normal", placed.normal},
                        {"outline", placed.outline}});
    }
    return list;
}

std::string thermogramPacket(const Project& project, const Scan& scan, int number) {
    // The share of the pixels at either end that may be dead, and do not decide the colours.
    constexpr double extremeShare = 0.0005;
    Json head{{"type", "thermogram"}, {"number", number}, {"width", 0}, {"height", 0}};
    const auto finding = std::ranges::find(scan.findings, number, &Finding::number);
    if (finding == scan.findings.end()) {
        throw InputError("that finding is no longer in the survey", "Choose another.");
    }
    const Shot* shot = sourceOf(project, scan, *finding);
    if (shot == nullptr) {
        return packetOf(head);
    }
    const Grid<float> celsius = temperaturesOf(*shot);
    const auto [low, high] = rangeOf(celsius.values(), extremeShare);
    const ColourScale scale{low, high, project.thermalDisplay.palette};
    std::string body;
    for (const float value : celsius.values()) {
        const Rgb colour = scale(value);
        body.append(reinterpret_cast<const char*>(&colour), sizeof colour);
    }
    head.update({{"width", celsius.width()},
                 {"height", celsius.height()},
                 {"outline", toJson(outlineIn(project, *shot, *finding))},
                 {"range", temperatureText(project.thermalDisplay, low) + " to " +
                               temperatureText(project.thermalDisplay, high)}});
    return packetOf(head, body);
}

} // namespace thermarover::companion
