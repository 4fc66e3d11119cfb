#include "lane_path_finder.hpp"

#include "thermarover/core/error.hpp"
#include "thermarover/core/text.hpp"

#include <fmt/format.h>

namespace thermarover::allocation {
namespace {

class NetworkTerrain : public Terrain {
public:
    explicit NetworkTerrain(const Network& network) : network_(network), graph_(network) {}

    int placeOf(const std::string& id) const override {
        const auto node = graph_.findNode(id);
        if (!node) {
            throw InputError("the network has no place " + inQuotes(id),
                             "Name the dock and the tasks by the ids of their places.");
        }
        return *node;
    }

    std::string idOf(int place) const override { return network_.nodes[place].id; }
    std::string nameOf(int place) const override { return displayName(network_.nodes[place]); }
    std::optional<Zones> zonesFor(const Round& round) const override { return Zones(network_, round); }
    bool isMetric() const override { return true; }

    std::vector<int> chargers() const override {
        std::vector<int> places = firstNumbers(graph_.nodeCount());
        std::erase_if(places, [&](int place) { return !has(network_.nodes[place].tags, place_tag::charger); });
        return places;
    }

    std::shared_ptr<const PathFinder> pathFinderFor(const Robot& robot, const Round& round) const override {
        for (const LaneKey& lane : round.blocked) {
            if (findLane(network_, lane) == nullptr) {
                throw InputError(fmt::format("no lane joins {} and {}", inQuotes(lane.first), inQuotes(lane.second)),
                                 "Block a lane by the places at its two ends.");
            }
        }
        return std::make_shared<LanePathFinder>(network_, robot, round);
    }

private:
    const Network& network_;
    Graph graph_;
};

} // namespace

std::unique_ptr<Terrain> terrainOf(const Network& network) {
    return std::make_unique<NetworkTerrain>(network);
}

} // namespace thermarover::allocation
