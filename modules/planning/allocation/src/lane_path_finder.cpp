#include "lane_path_finder.hpp"

#include "thermarover/core/radix_queue.hpp"

#include <tbb/enumerable_thread_specific.h>
#include <tbb/parallel_for.h>

#include <atomic>

namespace thermarover::allocation {
namespace {

/// Radians added to a turn between stored headings, which are floats.
constexpr double headingRounding = 1e-6;
/// A piece of a lane that is shorter than this many metres has no heading.
constexpr double shortestHeadedPiece = 1e-3;

/// The widest turn that it can take to get from one heading to another. NaN means free to set off in any direction.
double widestTurn(float from, float to) {
    if (std::isnan(from)) {
        return 0;
    }
    if (std::isnan(to)) {
        return radians(180);
    }
    const double apart = std::abs(to - from);
    return std::min(apart, radians(360) - apart) + headingRounding;
}

} // namespace

/// Dijkstra's algorithm over the states.
class LanePathFinder::Search {
public:
    struct Label {
        double cost = infinity;
        int before = -1;
        int timedArc = -1;
    };

    explicit Search(const LanePathFinder& finder) : finder_(finder) {}

    /// Calls `reach` with each state, the cheapest first, until it returns true.
    template <typename Reach>
    void run(int start, const Reach& reach) {
        labels_.assign(finder_.states_.size(), {});
        if (finder_.byTime_ && finder_.secondsPerRadian_ > 0) {
            firsts_.assign(finder_.network_.nodes.size(), {});
        }
        queue_.clear();
        labels_[start].cost = 0;
        queue_.push(0, start);
        while (!queue_.empty()) {
            const auto [cost, state] = queue_.pop();
            if (cost > labels_[state].cost) {
                continue;
            }
            if (reach(state)) {
                return;
            }
            for (int at = finder_.firstMove_[state]; at < finder_.firstMove_[state + 1]; ++at) {
                const Move& move = finder_.moves_[at];
                const double reached = cost + move.cost;
                if (reached < labels_[move.state].cost && !isDominated(move.state, reached)) {
                    labels_[move.state] = {reached, state, move.timedArc};
                    queue_.push(reached, move.state);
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

    /// Whether the earliest arrival at the node could have turned to this heading by then. That prunes most states.
    bool isDominated(int state, double cost) {
        if (firsts_.empty()) {
            return false;
        }
        const Bearing& bearing = finder_.states_[state];
        Arrival& first = firsts_[bearing.node];
        if (cost < first.cost) {
            first = {cost, bearing};
            return false;
        }
        return cost > first.cost + finder_.advantageOf(bearing, first.bearing);
    }

    const LanePathFinder& finder_;
    std::vector<Arrival> firsts_;
    std::vector<Label> labels_;
    RadixQueue queue_;
};

LanePathFinder::LanePathFinder(const Network& network, const Robot& robot, const Round& round)
    : network_(network),
      filter_(robot.filter(round.blocked)),
      byTime_(round.objective == Objective::Period),
      secondsPerRadian_(robot.turnTime / radians(90)),
      liftWait_(round.liftWait) {
    const Graph graph(network, [&](const Edge& edge) {
        if (!filter_.allows(edge)) {
            return infinity;
        }
        return edge.length;
    });
    for (int node = 0; node < graph.nodeCount(); ++node) {
        for (const Arc& arc : graph.arcsFrom(node)) {
            timedArcs_.push_back(timedArcOf(arc, robot));
        }
    }
    connectStates(graph.nodeCount());
}

double LanePathFinder::advantageOf(const Bearing& state, const Bearing& other) const {
    double advantage = secondsPerRadian_ * widestTurn(other.heading, state.heading);
    if (state.inLift) {
        advantage += liftWait_;
    }
    return advantage;
}

LanePathFinder::TimedArc LanePathFinder::timedArcOf(const Arc& arc, const Robot& robot) const {
    const Edge& edge = network_.edges[arc.edge];
    const auto limit = edge.attributes.find(lane_attribute::speedLimit);
    double speed = robot.speed * robot.pace;
    if (limit != edge.attributes.end() && limit->second > 0) {
        speed = std::min(speed, limit->second);
    }
    TimedArc timedArc{arc, edge.length / speed, edge.kind == EdgeKind::Elevator};
    if (timedArc.isLift || secondsPerRadian_ == 0) {
        return timedArc;
    }
    for (std::size_t at = 1; at < edge.path.size(); ++at) {
        if (const Point2 heading = edge.path[at] - edge.path[at - 1]; norm(heading) > shortestHeadedPiece) {
            timedArc.time += secondsPerRadian_ * angleBetween(timedArc.lastHeading.value_or(heading), heading);
            timedArc.firstHeading = timedArc.firstHeading.value_or(heading);
            timedArc.lastHeading = heading;
        }
    }
    if (timedArc.firstHeading && network_.nodes[arc.from].id != edge.from) {
        // The arc runs against the lane's path.
        const Point2 first = *timedArc.firstHeading;
        timedArc.firstHeading = -*timedArc.lastHeading;
        timedArc.lastHeading = -first;
    }
    return timedArc;
}

Step LanePathFinder::stepOf(const TimedArc* before, const TimedArc& timedArc) const {
    Step step{.to = timedArc.arc.to, .length = timedArc.arc.cost, .time = timedArc.time, .lane = timedArc.arc.edge};
    if (timedArc.isLift && (before == nullptr || !before->isLift)) {
        step.wait = liftWait_;
    }
    if (before != nullptr && before->lastHeading && timedArc.firstHeading) {
        step.time += secondsPerRadian_ * angleBetween(*before->lastHeading, *timedArc.firstHeading);
    }
    return step;
}

void LanePathFinder::connectStates(int nodes) {
    constexpr float anyHeading = std::numeric_limits<float>::quiet_NaN();
    for (int node = 0; node < nodes; ++node) {
        states_.push_back({node, anyHeading});
    }
    std::vector<const TimedArc*> arrivalOfState(nodes);
    std::vector<int> stateAfter;
    std::vector<int> firstArc(nodes + 1);
    for (const TimedArc& timedArc : timedArcs_) {
        const bool matters = byTime_ && (timedArc.lastHeading || (timedArc.isLift && liftWait_ > 0));
        if (matters) {
            Bearing bearing{timedArc.arc.to, anyHeading, timedArc.isLift};
            if (const std::optional<Point2>& heading = timedArc.lastHeading) {
                bearing.heading = static_cast<float>(std::atan2(heading->y, heading->x));
            }
            stateAfter.push_back(static_cast<int>(states_.size()));
            states_.push_back(bearing);
            arrivalOfState.push_back(&timedArc);
        } else {
            stateAfter.push_back(timedArc.arc.to);
        }
        ++firstArc[timedArc.arc.from + 1];
    }
    std::partial_sum(firstArc.begin(), firstArc.end(), firstArc.begin());
    for (std::size_t state = 0; state < states_.size(); ++state) {
        firstMove_.push_back(static_cast<int>(moves_.size()));
        for (int at = firstArc[states_[state].node]; at < firstArc[states_[state].node + 1]; ++at) {
            const TimedArc* before = arrivalOfState[state];
            // Going straight back gains nothing.
            if (before == nullptr || before->arc.edge != timedArcs_[at].arc.edge) {
                const Step step = stepOf(before, timedArcs_[at]);
                const double cost = byTime_ ? step.wait + step.time : step.length;
                moves_.push_back({stateAfter[at], at, cost});
            }
        }
    }
    firstMove_.push_back(static_cast<int>(moves_.size()));
}

PathFinder::Tables LanePathFinder::measure(const std::vector<int>& places, const Progress& progress) const {
    const int count = static_cast<int>(places.size());
    const auto length = std::make_shared<DistanceTable>(count, infinity);
    std::shared_ptr<DistanceTable> time;
    if (byTime_) {
        time = std::make_shared<DistanceTable>(count, infinity);
    }
    // A node can be two places: a task and a dock.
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
        std::vector<double> driven;
        if (byTime_) {
            driven.resize(states_.size());
        }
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
            if (byTime_) {
                (*length)(from, to) = driven[state];
                (*time)(from, to) = label.cost;
            } else {
                (*length)(from, to) = label.cost;
            }
            return --left == 0;
        });
        for (int to = 0; to < count; ++to) {
            const int twin = firstPlace[places[to]];
            (*length)(from, to) = (*length)(from, twin);
            if (byTime_) {
                (*time)(from, to) = (*time)(from, twin);
            }
        }
    });
    return {length, time};
}

std::vector<Step> LanePathFinder::between(int from, int to) const {
    Search search(*this);
    int last = from;
    search.run(from, [&](int state) {
        last = state;
        return states_[state].node == to;
    });
    std::vector<Step> steps;
    for (; search[last].before >= 0; last = search[last].before) {
        const TimedArc* before = nullptr;
        if (const int arc = search[search[last].before].timedArc; arc >= 0) {
            before = &timedArcs_[arc];
        }
        steps.push_back(stepOf(before, timedArcs_[search[last].timedArc]));
    }
    std::reverse(steps.begin(), steps.end());
    return steps;
}

std::string LanePathFinder::barrierBetween(int from, int to) const {
    // A barred lane costs more than all lanes together, so the way crosses as few as it can.
    const double barred = laneLength(network_) + 1;
    const Graph graph(network_, [&](const Edge& edge) {
        if (filter_.allows(edge)) {
            return edge.length;
        }
        return edge.length + barred;
    });
    for (const Arc& arc : graph.pathsFrom(from, to).arcsTo(to)) {
        if (const Edge& edge = network_.edges[arc.edge]; !filter_.allows(edge)) {
            return describeLane(network_, edge) + " " + filter_.objection(edge);
        }
    }
    return {};
}

} // namespace thermarover::allocation
