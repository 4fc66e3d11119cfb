#include "thermarover/jobs/planning.hpp"

#include "thermarover/core/files.hpp"
#include "thermarover/core/text.hpp"
#include "thermarover/extension/format_registry.hpp"
#include "thermarover/network/graph.hpp"

#include <fmt/format.h>

namespace thermarover {
namespace {

std::optional<std::filesystem::path> rosMapOf(const std::filesystem::path& picture) {
    const auto map = std::filesystem::path(picture).replace_extension(".yaml");
    try {
        return readText(map).find(picture.filename().string()) != std::string::npos ? std::optional(map) : std::nullopt;
    } catch (const InputError&) {
        return std::nullopt;
    }
}

/// The node of `now` that stands where `id` stood: its room's, or one close by.
std::string successorOf(const std::string& id, const Network& before, const Network& now) {
    const Node* old = before.findNode(id);
    if (old == nullptr) {
        return {};
    }
    if (const Room* room = roomAt(now, old->floor, old->position); room != nullptr && old->kind == node_kind::room) {
        return room->node;
    }
    std::string successor;
    double nearest = 1.5;
    for (const Node& node : now.nodes) {
        if (node.floor == old->floor && distance(node.position, old->position) < nearest) {
            nearest = distance(node.position, old->position);
            successor = node.id;
        }
    }
    return successor;
}

} // namespace

PlanFile openPlan(const std::filesystem::path& file, const PlanReadOptions& options, const Progress& progress) {
    PlanFile opened = FormatRegistry::installed().readPlan(file, options, progress);
    if (const auto map = opened.hasScale ? std::nullopt : rosMapOf(file)) {
        opened = FormatRegistry::installed().readPlan(*map, options, progress);
        opened.warnings.push_back(fmt::format("Scale and origin are taken from {}.", map->filename().string()));
    }
    blamingFile(file, [&] {
        requireUsableResolution(opened.plan.resolution);
        requireFreeSpace(opened.plan);
    });
    return opened;
}

void requireScale(const PlanFile& plan, const std::filesystem::path& file) {
    if (!plan.hasScale) {
        throw InputError({file}, "the plan has no scale", "Give its metres per pixel with --resolution.");
    }
}

void setPlan(Project& project, FloorPlan plan, const std::string& name) {
    project.floors = {{"L1", name, Asset<FloorPlan>::of(std::move(plan))}};
    project.network = {};
    project.round.depot.clear();
    project.round.tasks.clear();
    project.allocation.reset();
}

Warnings buildProjectNetwork(Project& project, const Progress& progress) {
    const Floor& floor = project.floors.at(0);
    BuiltNetwork built = buildNetwork(*floor.plan, floor.id, project.networkOptions, progress);
    Round& round = project.round;
    round.depot = successorOf(round.depot, project.network, built.network);
    for (const std::string& task : std::exchange(round.tasks, {})) {
        if (const std::string moved = successorOf(task, project.network, built.network); !moved.empty()) {
            round.tasks.push_back(moved);
        }
    }
    project.network = std::move(built.network);
    project.allocation.reset();
    return built.warnings;
}

std::vector<std::string> reachableRoomNodes(const Network& network, const std::string& depot) {
    const Graph graph(network);
    const std::vector<int> parts = graph.parts();
    const auto start = graph.findNode(depot);
    std::vector<std::string> nodes;
    for (const Room& room : network.rooms) {
        const auto node = graph.findNode(room.node);
        if (node && !room.corridor && room.node != depot && parts[*node] == (start ? parts[*start] : 0)) {
            nodes.push_back(room.node);
        }
    }
    return nodes;
}

void allocateRound(Project& project, const SearchOptions& options, const Progress& progress) {
    project.allocation = allocate(project.network, project.round, options, progress);
}

} // namespace thermarover
