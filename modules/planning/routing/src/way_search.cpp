#include "way_search.hpp"

#include "turning.hpp"

#include "thermarover/core/min_queue.hpp"

namespace thermarover::routing {
namespace {

/// What a turn costs, as a share of the mean lane.
constexpr double turnShare = 1e-7;
/// After this many labels the search prefers progress to saving a turn; see `priorityOf`.
constexpr std::size_t mostLabelsForTies = 10000;

double turnCostOf(const Ways& ways) {
    if (ways.meanCost > 0) {
        return turnShare * ways.meanCost;
    }
    return turnShare;
}

class AStarSearch {
public:
    AStarSearch(const Ways& ways, const Query& query)
        : ways_(ways),
          query_(query),
          heuristic_(ways, query.costs, query.start, query.targets, query.fewestTurns),
          turnCost_(turnCostOf(ways)),
          best_(query.targets.size() + 1) {}

    std::optional<FoundWay> run() {
        labels_.push_back({.stage = stageAt(query_.start, 0)});
        queue_.emplace(Priority{}, 0);
        while (!queue_.empty()) {
            const int index = queue_.top().second;
            queue_.pop();
            if (labels_[index].stage == query_.targets.size()) {
                return wayTo(index);
            }
            if (index == 0 || slotOf(labels_[index]) == index) {
                expand(index);
            }
        }
        return std::nullopt;
    }

private:
    using Priority = std::pair<double, double>;

    struct Label {
        int way = -1;
        int heading = -1; ///< The last way that had a direction; -1 if none has had yet.
        int parent = -1;
        int turns = 0;
        double cost = 0;
        std::size_t stage = 0;
    };

    std::size_t stageAt(int node, std::size_t stage) const {
        const Targets& targets = query_.targets;
        while (stage < targets.size() && std::binary_search(targets[stage].begin(), targets[stage].end(), node)) {
            ++stage;
        }
        return stage;
    }

    /// A turn costs so little that it only decides between routes that are otherwise equal. On a large square grid
    /// those are countless, so once many have been tried, getting on counts for more than saving a turn.
    Priority priorityOf(const Label& label, double rest) const {
        if (query_.fewestTurns) {
            return {label.turns + rest, label.cost};
        }
        double cost = label.cost;
        if (labels_.size() > mostLabelsForTies) {
            cost *= 1 - turnShare / 4;
        }
        return {cost + turnCost_ * label.turns + rest, 0};
    }

    /// The best label so far of the same state, or 0 for none.
    int& slotOf(const Label& label) {
        if (label.heading != label.way) {
            return carried_[{label.stage, label.way, label.heading}];
        }
        best_[label.stage].resize(query_.costs.size());
        return best_[label.stage][label.way];
    }

    void expand(int index) {
        const Label label = labels_[index];
        const int node = label.way < 0 ? query_.start : ways_.to[label.way];
        const Point2 heading = label.heading < 0 ? query_.heading : ways_.shape[label.heading].last;
        // One may leave a lift backwards.
        const bool cramped = query_.heedsSpace && ways_.space[node] == Space::TooLittle && label.heading == label.way;
        for (const int way : ways_.outOf(node)) {
            const Point2 first = ways_.shape[way].first;
            if (query_.costs[way] == infinity || (cramped && isAboutTurn(heading, first))) {
                continue;
            }
            Label next{.way = way,
                       .heading = way,
                       .parent = index,
                       .turns = label.turns + ways_.bends[way],
                       .cost = label.cost + query_.costs[way],
                       .stage = stageAt(ways_.to[way], label.stage)};
            if (first == Point2{}) {
                next.heading = label.heading;
            }
            if (isTurn(heading, first)) {
                ++next.turns;
            }
            double rest = 0;
            if (next.stage < query_.targets.size()) {
                rest = heuristic_.after(way, next.stage);
            }
            if (int& slot = slotOf(next); rest < infinity && (slot == 0 || isBetter(next, labels_[slot]))) {
                slot = static_cast<int>(labels_.size());
                labels_.push_back(next);
                queue_.emplace(priorityOf(next, rest), slot);
            }
        }
    }

    /// A label must be better by more than rounding, or equal ways would be searched again and again.
    bool isBetter(const Label& label, const Label& other) const {
        if (query_.fewestTurns && label.turns != other.turns) {
            return label.turns < other.turns;
        }
        const double saving = other.cost - label.cost + turnCost_ * (other.turns - label.turns);
        return saving > turnCost_ / 2;
    }

    FoundWay wayTo(int index) const {
        std::vector<int> chain;
        for (; index >= 0; index = labels_[index].parent) {
            chain.push_back(index);
        }
        FoundWay found;
        for (const int link : std::views::reverse(chain)) {
            if (labels_[link].way >= 0) {
                found.ways.push_back(labels_[link].way);
            }
            found.stops.resize(std::min(labels_[link].stage, query_.targets.size() - 1),
                               static_cast<int>(found.ways.size()));
        }
        return found;
    }

    const Ways& ways_;
    const Query& query_;
    Estimates heuristic_;
    double turnCost_;
    std::vector<Label> labels_;
    std::vector<std::vector<int>> best_;                       ///< By stage and way.
    std::map<std::tuple<std::size_t, int, int>, int> carried_; ///< For ways that the heading is carried through.
    MinQueue<Priority> queue_;
};

} // namespace

std::optional<FoundWay> searchWays(const Ways& ways, const Query& query) {
    return AStarSearch(ways, query).run();
}

} // namespace thermarover::routing
