#include "terrain.hpp"

#include "thermarover/core/error.hpp"
#include "thermarover/core/text.hpp"

#include <fmt/format.h>

namespace thermarover::allocation {
namespace {

class TablePathFinder : public PathFinder {
public:
    TablePathFinder(const DistanceTable& table, double speed, bool byTime)
        : table_(table), speed_(speed), byTime_(byTime) {}

    Tables measure(const std::vector<int>& places, const Progress& /*progress*/) const override {
        const auto scaled = [&](double divisor) {
            auto part = std::make_shared<DistanceTable>(static_cast<int>(places.size()));
            for (int from = 0; from < part->size(); ++from) {
                for (int to = 0; to < part->size(); ++to) {
                    (*part)(from, to) = table_(places[from], places[to]) / divisor;
                }
            }
            return part;
        };
        Tables tables{.length = scaled(1)};
        if (byTime_) {
            tables.time = scaled(speed_);
        }
        return tables;
    }

    std::vector<Step> between(int from, int to) const override {
        if (from == to) {
            return {};
        }
        return {Step{.to = to, .length = table_(from, to), .time = table_(from, to) / speed_}};
    }

    std::string barrierBetween(int /*from*/, int /*to*/) const override { return {}; }

private:
    const DistanceTable& table_;
    double speed_;
    bool byTime_;
};

class TableTerrain : public Terrain {
public:
    explicit TableTerrain(const DistanceTable& table) : table_(table) {}

    int placeOf(const std::string& id) const override {
        const double number = parseNumber(id).value_or(0);
        if (!(number >= 1 && number <= table_.size()) || idOf(static_cast<int>(number) - 1) != id) {
            throw InputError("there is no city " + inQuotes(id),
                             fmt::format("Use a number from 1 to {}.", table_.size()));
        }
        return static_cast<int>(number) - 1;
    }

    std::string idOf(int place) const override { return std::to_string(place + 1); }
    std::string nameOf(int place) const override { return "city " + idOf(place); }
    std::vector<int> chargers() const override { return {}; }
    bool isMetric() const override { return false; }

    std::shared_ptr<const PathFinder> pathFinderFor(const Robot& robot, const Round& round) const override {
        if (!round.blocked.empty()) {
            throw InputError("a table of distances has no lanes to block", "Use a network file.");
        }
        return std::make_shared<TablePathFinder>(table_, robot.speed * robot.pace,
                                                 round.objective == Objective::Period);
    }

private:
    const DistanceTable& table_;
};

} // namespace

std::unique_ptr<Terrain> terrainOf(const DistanceTable& table) {
    return std::make_unique<TableTerrain>(table);
}

} // namespace thermarover::allocation
