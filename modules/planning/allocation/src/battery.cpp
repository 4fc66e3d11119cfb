#include "battery.hpp"

#include <algorithm>

namespace thermarover::allocation {
namespace {

/// Each leg tries this many of the chargers nearest to its ends.
constexpr std::size_t chargersTried = 6;
/// Metres added to the range, so that rounding does not forbid a leg of exactly that length.
constexpr double rangeTolerance = 1e-9;
constexpr int rangeBisections = 24;

/// A stop costs at least this, so that a charger that lies on the way is not used for nothing.
constexpr double leastStopCost = 1e-8;

} // namespace

/// One way of having come to a stop.
struct Battery::Label {
    double used = 0;
    double cost = 0;
    double length = 0;
    int parent = -1;
    int entry = -1; ///< The first and the last charger since the stop before, if any.
    int exit = -1;
};

Battery::Battery(const Vehicle& vehicle, const Rating& rating, const std::vector<int>& chargers)
    : cost_(vehicle.cost),
      length_(vehicle.length),
      start_(vehicle.start),
      depot_(vehicle.depot),
      rating_(rating),
      chargers_{depot_} {
    rating_.stopCost = std::max(rating.stopCost, leastStopCost);
    rating_.range += rangeTolerance;
    std::copy_if(chargers.begin(), chargers.end(), std::back_inserter(chargers_),
                 [&](int charger) { return charger != depot_; });
    findHops();
    std::vector<int> usable = firstNumbers(static_cast<int>(chargers_.size()));
    std::erase_if(usable, [&](int charger) { return hop(0, charger).cost + hop(charger, 0).cost == infinity; });
    const auto nearest = [&](const auto& lengthOf) {
        std::vector<int> sorted = usable;
        std::stable_sort(sorted.begin(), sorted.end(), [&](int a, int b) { return lengthOf(a) < lengthOf(b); });
        sorted.resize(std::min(sorted.size(), chargersTried));
        return sorted;
    };
    for (int stop = 0; stop < length_->size(); ++stop) {
        entries_.push_back(nearest([&](int charger) { return (*length_)(stop, chargers_[charger]); }));
        exits_.push_back(nearest([&](int charger) { return (*length_)(chargers_[charger], stop); }));
    }
}

/// Floyd-Warshall over the chargers, with the legs that one charge covers.
void Battery::findHops() {
    const int count = static_cast<int>(chargers_.size());
    for (int from = 0; from < count; ++from) {
        for (int to = 0; to < count; ++to) {
            const double length = (*length_)(chargers_[from], chargers_[to]);
            double cost = 0;
            if (from != to) {
                cost = (*cost_)(chargers_[from], chargers_[to]) + rating_.stopCost;
            }
            if (length <= rating_.range) {
                hops_.push_back({cost, length, to});
            } else {
                hops_.emplace_back();
            }
        }
    }
    for (int by = 0; by < count; ++by) {
        for (int from = 0; from < count; ++from) {
            for (int to = 0; to < count; ++to) {
                if (const double cost = hop(from, by).cost + hop(by, to).cost; cost < hop(from, to).cost) {
                    hops_[from * count + to] = {cost, hop(from, by).length + hop(by, to).length, hop(from, by).next};
                }
            }
        }
    }
}

bool Battery::covers(int task) const {
    return (*length_)(chargers_[exits_[task].front()], task) + (*length_)(task, chargers_[entries_[task].front()]) <=
           rating_.range;
}

bool Battery::reachesChargerFromStart() const {
    return lasts((*length_)(start_, chargers_[entries_[start_].front()]));
}

bool Battery::isExhaustive() const {
    return chargers_.size() <= chargersTried;
}

/// The labels from `first` to `end` are those of the stop `from`, with `used` rising and cost falling.
void Battery::addDetours(std::vector<Label>& labels, std::size_t first, std::size_t end, int from, int to) const {
    for (const int exit : exits_[to]) {
        Label best{.used = (*length_)(chargers_[exit], to), .cost = infinity, .exit = exit};
        std::size_t after = end;
        for (const int entry : entries_[from]) {
            const double approach = (*length_)(from, chargers_[entry]);
            while (after > first && labels[after - 1].used + approach > rating_.range) {
                --after;
            }
            if (after == first) {
                break;
            }
            const Label& before = labels[after - 1];
            const double cost = before.cost + (*cost_)(from, chargers_[entry]) + rating_.stopCost +
                                hop(entry, exit).cost + (*cost_)(chargers_[exit], to);
            if (cost < best.cost) {
                best.cost = cost;
                best.length = before.length + approach + hop(entry, exit).length + best.used;
                best.parent = static_cast<int>(after - 1);
                best.entry = entry;
            }
        }
        if (best.cost < infinity && best.used <= rating_.range) {
            labels.push_back(best);
        }
    }
}

/// Drops the dominated labels from `first` on. Of those that stay, one that has used more range is cheaper.
void Battery::keepParetoFront(std::vector<Label>& labels, std::size_t first) {
    std::sort(labels.begin() + first, labels.end(),
              [](const Label& a, const Label& b) { return std::tie(a.used, a.cost) < std::tie(b.used, b.cost); });
    std::size_t kept = first;
    for (std::size_t at = first; at < labels.size(); ++at) {
        if (kept == first || labels[at].cost < labels[kept - 1].cost) {
            labels[kept++] = labels[at];
        }
    }
    labels.resize(kept);
}

/// Traces the last label, which is the cheapest at the dock, back to the start.
std::vector<int> Battery::stopsOf(const std::vector<Label>& labels, const Route& route) const {
    std::vector<int> stops;
    std::size_t leg = route.size();
    for (const Label* label = &labels.back(); label->parent >= 0; label = &labels[label->parent]) {
        const std::size_t end = stops.size();
        for (int at = label->entry; at >= 0; at = hop(at, label->exit).next) {
            stops.push_back(chargers_[at]);
            if (at == label->exit) {
                break;
            }
        }
        std::reverse(stops.begin() + end, stops.end());
        if (leg > 0) {
            --leg;
            stops.push_back(route[leg]);
        }
    }
    std::reverse(stops.begin(), stops.end());
    return stops;
}

Battery::Plan Battery::plan(const Route& route) const {
    const auto tasks = static_cast<int>(route.size());
    std::vector<Label> labels{{.used = rating_.used}};
    labels.reserve(8 * route.size() + 8);
    std::size_t first = 0; // The labels from here on are those of the stop `from`.
    int from = start_;
    for (std::size_t leg = 0; leg <= route.size(); ++leg) {
        const int to = leg == route.size() ? depot_ : route[leg];
        const double length = (*length_)(from, to);
        const std::size_t end = labels.size();
        // Extend each label directly, as far as its range lasts, and then by way of chargers.
        for (std::size_t at = first; at < end && labels[at].used + length <= rating_.range; ++at) {
            labels.push_back({.used = labels[at].used + length,
                              .cost = labels[at].cost + (*cost_)(from, to),
                              .length = labels[at].length + length,
                              .parent = static_cast<int>(at)});
        }
        addDetours(labels, first, end, from, to);
        if (labels.size() == end) {
            return {.load = {infinity, infinity, tasks}};
        }
        keepParetoFront(labels, end);
        first = end;
        from = to;
    }
    return {.load = {labels.back().cost, labels.back().length, tasks}, .stops = stopsOf(labels, route)};
}

double rangeNeededFor(int task, const Vehicle& vehicle, const std::vector<int>& chargers) {
    double tooShort = 0;
    double enough = (*vehicle.length)(vehicle.depot, task) + (*vehicle.length)(task, vehicle.depot);
    for (int halving = 0; halving < rangeBisections; ++halving) {
        const double range = (tooShort + enough) / 2;
        if (Battery(vehicle, {range}, chargers).covers(task)) {
            enough = range;
        } else {
            tooShort = range;
        }
    }
    return enough;
}

} // namespace thermarover::allocation
