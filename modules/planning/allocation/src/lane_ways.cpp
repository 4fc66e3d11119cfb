#include "lane_ways.hpp"

#include "thermarover/core/radix_queue.hpp"

#include <tbb/enumerable_thread_specific.h>
#include <tbb/parallel_for.h>

#include <atomic>

namespace thermarover::allocation {

/// Dijkstra's search over the states.
class LaneWays::Search {
public:
    struct Label {
        double cost = infinity;
        int before = -1;
        int timedArc = -1;
    };

    explicit Search(const LaneWays& ways) : ways_(ways) {}

    /// Calls `reach` with each state, the cheapest first, until it returns true.
    template <typename Reach>
    void run(int start, const Reach& reach) {
        labels_.assign(ways_.states_.size(), {});
        firsts_.assign(ways_.byTime_ && ways_.secondsPerRadian_ > 0 ? ways_.network_.nodes.size() : 0, {});
        queue_.clear();
        queue_.push(labels_[start].cost = 0, start);
        while (!queue_.empty()) {
            const auto [cost, state] = queue_.pop();
            if (cost > labels_[state].cost) {
                continue;
            }
            if (reach(state)) {
                return;
            }
            for (int at = ways_.firstMove_[state]; at < ways_.firstMove_[state + 1]; ++at) {
                if (const Move& move = ways_.moves_[at];
                    cost + move.cost < labels_[move.state].cost && !isOutdone(move.state, cost + move.cost)) {
                    labels_[move.state] = {cost + move.cost, state, move.timedArc};
                    queue_.push(cost + move.cost, move.state);
                }
            }
        }
    }

    const Label& operator[](int state) const { return labels_[state]; }

private:
    struct Arrival {
        double cost = infinity;
        Bearing bearing;
    };

    /// Whether the first robot at the node could have turned to this heading by then. Most states are.
    bool isOutdone(int state, double cost) {
        if (firsts_.empty()) {
            return false;
        }
        const Bearing& bearing = ways_.states_[state];
        Arrival& first = firsts_[bearing.node];
        if (cost < first.cost) {
            first = {cost, bearing};
            return false;
        }
        return cost > first.cost + ways_.advantageOf(bearing, first.bearing);
    }

    const LaneWays& ways_;
    std::vector<Arrival> firsts_;
    std::vector<Label> labels_;
    RadixQueue queue_;
};

LaneWays::LaneWays(const Network& network, const Robot& robot, const Round& round)
    : network_(network),
      filter_{robot.avoid, robot.width, round.blocked},
      byTime_(round.objective == Objective::Period),
      secondsPerRadian_(robot.turnTime / radians(90)),
      liftWait_(round.liftWait) {
    const Graph graph(network, [&](const Edge& edge) { return filter_.allows(edge) ? edge.length : infinity; });
    for (int node = 0; node < graph.nodeCount(); ++node) {
        for (const Arc& arc : graph.arcsFrom(node)) {
            timedArcs_.push_back(stretchOf(arc, robot));
        }
    }
    connectStates(graph.nodeCount());
}

double LaneWays::advantageOf(const Bearing& state, const Bearing& other) const {
    const double apart = std::abs(state.heading - other.heading);
    const double angle = std::isnan(other.heading) ? 0
                         : std::isnan(apart)       ? radians(180)
                                                   : std::min(apart, radians(360) - apart) + 1e-6;
    return secondsPerRadian_ * angle + (state.inLift ? liftWait_ : 0);
}

LaneWays::TimedArc LaneWays::stretchOf(const Arc& arc, const Robot& robot) const {
    const Edge& edge = network_.edges[arc.edge];
    const auto limit = edge.attributes.find(lane_attribute::speedLimit);
    const double speed =
        limit != edge.attributes.end() && limit->second > 0 ? std::min(robot.speed, limit->second) : robot.speed;
    TimedArc timedArc{arc, edge.length / speed, edge.kind == EdgeKind::Elevator};
    if (timedArc.isLift || secondsPerRadian_ == 0) {
        return timedArc;
    }
    for (std::size_t at = 1; at < edge.path.size(); ++at) {
        if (const Point2 heading = edge.path[at] - edge.path[at - 1]; norm(heading) > 1e-3) {
            timedArc.time += secondsPerRadian_ * angleBetween(timedArc.lastHeading.value_or(heading), heading);
            timedArc.firstHeading = timedArc.firstHeading.value_or(heading);
            timedArc.lastHeading = heading;
        }
    }
    if (timedArc.firstHeading && network_.nodes[arc.from].id != edge.from) {
        timedArc.lastHeading = -*std::exchange(timedArc.firstHeading, -*timedArc.lastHeading);
    }
    return timedArc;
}

Step LaneWays::stepOf(const TimedArc* before, const TimedArc& timedArc) const {
    const bool turns = before != nullptr && before->lastHeading && timedArc.firstHeading;
    return {.to = timedArc.arc.to,
            .length = timedArc.arc.cost,
            .wait = timedArc.isLift && (before == nullptr || !before->isLift) ? liftWait_ : 0,
            .time = timedArc.time +
                    (turns ? secondsPerRadian_ * angleBetween(*before->lastHeading, *timedArc.firstHeading) : 0)};
}

void LaneWays::connectStates(int nodes) {
    constexpr float anyHeading = std::numeric_limits<float>::quiet_NaN();
    for (int node = 0; node < nodes; ++node) {
        states_.push_back({node, anyHeading});
    }
    std::vector<const TimedArc*> arrivalOfState(nodes);
    std::vector<int> stateAfter;
    std::vector<int> firstStretch(nodes + 1);
    for (const TimedArc& timedArc : timedArcs_) {
        const bool matters = byTime_ && (timedArc.lastHeading || (timedArc.isLift && liftWait_ > 0));
        stateAfter.push_back(matters ? static_cast<int>(states_.size()) : timedArc.arc.to);
        if (matters) {
            const std::optional<Point2>& heading = timedArc.lastHeading;
            states_.push_back({timedArc.arc.to,
                               heading ? static_cast<float>(std::atan2(heading->y, heading->x)) : anyHeading,
                               timedArc.isLift});
            arrivalOfState.push_back(&timedArc);
        }
        ++firstStretch[timedArc.arc.from + 1];
    }
    std::partial_sum(firstStretch.begin(), firstStretch.end(), firstStretch.begin());
    for (std::size_t state = 0; state < states_.size(); ++state) {
        firstMove_.push_back(static_cast<int>(moves_.size()));
        for (int at = firstStretch[states_[state].node]; at < firstStretch[states_[state].node + 1]; ++at) {
            const TimedArc* before = arrivalOfState[state];
            // Going straight back gains nothing.
            if (before == nullptr || before->arc.edge != timedArcs_[at].arc.edge) {
                const Step step = stepOf(before, timedArcs_[at]);
                moves_.push_back({stateAfter[at], at, byTime_ ? step.wait + step.time : step.length});
            }
        }
    }
    firstMove_.push_back(static_cast<int>(moves_.size()));
}

Ways::Tables LaneWays::measure(const std::vector<int>& places, const Progress& progress) const {
    const int count = static_cast<int>(places.size());
    const auto length = std::make_shared<DistanceTable>(count, infinity);
    const auto time = byTime_ ? std::make_shared<DistanceTable>(count, infinity) : nullptr;
    // A node can be two places: a task and a depot.
    std::vector<int> firstPlace(network_.nodes.size(), -1);
    for (int place = count - 1; place >= 0; --place) {
        firstPlace[places[place]] = place;
    }
    const auto distinct = std::count_if(firstPlace.begin(), firstPlace.end(), [](int place) { return place >= 0; });
    tbb::enumerable_thread_specific<Search> searches([this] { return Search(*this); });
    std::atomic done = 0;
    tbb::parallel_for(0, count, [&](int from) {
        progress.report(static_cast<double>(done++) / count);
        Search& search = searches.local();
        std::vector<double> driven(byTime_ ? states_.size() : 0);
        auto left = distinct;
        search.run(places[from], [&](int state) {
            const Search::Label& label = search[state];
            if (byTime_ && label.before >= 0) {
                driven[state] = driven[label.before] + timedArcs_[label.timedArc].arc.cost;
            }
            const int to = firstPlace[states_[state].node];
            if (to < 0 || (*length)(from, to) < infinity) {
                return false;
            }
            (*length)(from, to) = byTime_ ? driven[state] : label.cost;
            (*(byTime_ ? time : length))(from, to) = label.cost;
            return --left == 0;
        });
        for (DistanceTable* table : {length.get(), time.get()}) {
            for (int to = 0; table != nullptr && to < count; ++to) {
                (*table)(from, to) = (*table)(from, firstPlace[places[to]]);
            }
        }
    });
    return {length, time};
}

std::vector<Step> LaneWays::between(int from, int to) const {
    Search search(*this);
    int last = from;
    search.run(from, [&](int state) { return states_[last = state].node == to; });
    std::vector<Step> steps;
    for (; search[last].before >= 0; last = search[last].before) {
        const int before = search[search[last].before].timedArc;
        steps.push_back(stepOf(before < 0 ? nullptr : &timedArcs_[before], timedArcs_[search[last].timedArc]));
    }
    std::reverse(steps.begin(), steps.end());
    return steps;
}

std::string LaneWays::barrierBetween(int from, int to) const {
    const double barred = laneLength(network_) + 1;
    const Graph graph(network_, [&](const Edge& edge) { return edge.length + (filter_.allows(edge) ? 0 : barred); });
    for (const Arc& arc : graph.pathsFrom(from, to).arcsTo(to)) {
        if (const Edge& edge = network_.edges[arc.edge]; !filter_.allows(edge)) {
            return describeLane(network_, edge) + " " + filter_.objection(edge);
        }
    }
    return {};
}

} // namespace thermarover::allocation
