#include "thermarover/allocation/schedule.hpp"

#include "thermarover/network/lane_filter.hpp"

#include <algorithm>

namespace thermarover {

TourMoment momentOf(const Tour& tour, double time) {
    const auto next = std::upper_bound(tour.arrivals.begin() + 1, tour.arrivals.end(), time);
    TourMoment moment{.step = static_cast<int>(next - tour.arrivals.begin()) - 1};
    double departure = tour.arrivals[moment.step];
    for (const Halt& halt : tour.halts) {
        if (halt.step == moment.step) {
            departure = halt.until;
            if (halt.from <= time && time < halt.until) {
                moment.halt = &halt;
            }
        }
    }
    if (next != tour.arrivals.end() && time > departure) {
        moment.fraction = (time - departure) / (*next - departure);
    }
    return moment;
}

RobotPlace placeAt(const Network& network, const Tour& tour, double time) {
    const TourMoment moment = momentOf(tour, time);
    const Node& from = *network.findNode(tour.path[moment.step]);
    if (moment.fraction == 0) {
        return {from.floor, from.position};
    }
    const Node& to = *network.findNode(tour.path[moment.step + 1]);
    const std::string& floor = moment.fraction < 0.5 ? from.floor : to.floor;
    const Edge* lane = findLane(network, {from.id, to.id});
    if (lane == nullptr) {
        return {floor, from.position + (to.position - from.position) * moment.fraction};
    }
    double along = moment.fraction;
    if (lane->from != from.id) {
        along = 1 - along;
    }
    return {floor, pointAlong(lane->path, along * lengthOf(lane->path))};
}

Round remainderAt(const Round& round, const Allocation& allocation, double time) {
    Round rest = round;
    for (std::size_t robot = 0; robot < std::min(round.robots.size(), allocation.tours.size()); ++robot) {
        const Tour& tour = allocation.tours[robot];
        const TourMoment moment = momentOf(tour, time);
        const bool goesOn =
            moment.fraction > 0 && !isBlocked({tour.path[moment.step], tour.path[moment.step + 1]}, round.blocked);
        int step = moment.step;
        if (goesOn) {
            ++step;
        }
        const Whereabouts start = round.robots[robot].at.value_or(Whereabouts{});
        Whereabouts now{tour.path[step], start.driven + tour.distances[step], start.sinceCharge + tour.distances[step]};
        auto task = tour.tasks.begin();
        for (auto halt = tour.halts.begin(); halt != tour.halts.end() && halt->until <= time; ++halt) {
            if (halt->kind == HaltKind::Task) {
                rest.done.push_back(*task++);
            } else if (halt->kind == HaltKind::Charge) {
                now.sinceCharge = tour.distances[step] - tour.distances[halt->step];
            }
        }
        // A battery fills evenly while it is being recharged.
        if (const Halt* halt = moment.halt; halt != nullptr && halt->kind == HaltKind::Charge && halt->until > time) {
            now.sinceCharge *= (halt->until - time) / (halt->until - halt->from);
        }
        rest.robots[robot].at = now;
    }
    return rest;
}

} // namespace thermarover
