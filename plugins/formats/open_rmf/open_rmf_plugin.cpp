#include "open_rmf_plugin.hpp"

#include "rmf_lanes.hpp"
#include "rmf_nav_graph.hpp"

#include "thermarover/core/text.hpp"
#include "thermarover/network/editing.hpp"

#include <fmt/format.h>

namespace thermarover {
namespace {

bool isInPixels(const YamlValue& building) {
    const auto system = building.find("coordinate_system");
    if (!system) {
        return true;
    }
    const std::string name = lowerCase(system->text());
    if (name != "reference_image" && name != "cartesian_meters") {
        system->fail("the coordinate system " + inQuotes(system->text()) + " cannot be read",
                     "Use reference_image or cartesian_meters.");
    }
    return name == "reference_image";
}

/// The reference level is scaled by its measurements, and the others are laid on it by their fiducials.
void placeLevels(std::vector<RmfLevel>& levels, RmfLevel& reference, const PlanReadOptions& options,
                 Warnings& warnings) {
    if (options.resolution) {
        reference.setScale(*options.resolution);
    } else if (!reference.scaleByMeasurements()) {
        throw InputError(fmt::format("level {} has no measurement, so the building has no scale", reference.name()),
                         "Add one in the traffic editor, or give the metres per pixel.");
    }
    for (RmfLevel& level : levels) {
        if (&level != &reference && !level.alignTo(reference)) {
            level.setScale(reference.scale());
            level.scaleByMeasurements();
            warnings.push_back(fmt::format("Level {} shares no two fiducials with {}, so the two may not line up.",
                                           level.name(), reference.name()));
        }
    }
}

void accountForGraphs(PlanFile& file) {
    std::set<int> graphs;
    for (const Edge& edge : file.network.edges) {
        graphs.insert(edge.graphs.begin(), edge.graphs.end());
    }
    if (graphs.size() > 1) {
        file.account.warn(
            fmt::format("The building has the graphs of {} fleets. Rounds are planned on all their lanes, "
                        "and an export keeps them apart.",
                        graphs.size()));
    }
}

} // namespace

PlanFile OpenRmfPlugin::readPlan(const std::filesystem::path& file, const PlanReadOptions& options,
                                 const Progress& progress) const {
    progress.report(0, "Reading the building");
    const YamlValue building = YamlValue::read(file);
    if (isNavGraph(building)) {
        return readNavGraph(building);
    }
    const bool pixels = isInPixels(building);
    std::vector<RmfLevel> levels;
    for (const auto& [name, level] : building["levels"].members()) {
        levels.emplace_back(name, level, pixels);
    }
    if (levels.empty()) {
        throw InputError("the building has no levels", "Add one in the traffic editor.");
    }
    const auto stated = building.find("reference_level_name");
    std::string referenceName = levels.front().name();
    if (stated && !stated->text().empty()) {
        referenceName = stated->text();
    }
    std::stable_sort(levels.begin(), levels.end(),
                     [](const RmfLevel& a, const RmfLevel& b) { return a.elevation() < b.elevation(); });
    const auto reference = std::find_if(levels.begin(), levels.end(),
                                        [&](const RmfLevel& level) { return level.name() == referenceName; });
    if (reference == levels.end()) {
        stated->fail("there is no level " + inQuotes(referenceName), "Name one of the levels.");
    }

    PlanFile result;
    if (pixels) {
        placeLevels(levels, *reference, options, result.warnings);
    }
    for (const RmfLevel& level : levels) {
        progress.step(result.floors.size(), levels.size()).report(0);
        result.floors.push_back({level.name(), level.elevation(), level.plan(file.parent_path(), result.warnings)});
        addRmfLanes(level, result);
        if (const std::size_t models = level.yaml().items("models").size(); models > 0) {
            result.account.passedOver(fmt::format("The simulator's {} on {}.", counted(models, "model"), level.name()));
        }
    }
    if (const auto lifts = building.find("lifts")) {
        addRmfLifts(*lifts, levels, *reference, result);
    }
    accountForGraphs(result);
    refreshNodeKinds(result.network);
    return result;
}

} // namespace thermarover
