#include "ruin_recreate.hpp"

namespace thermarover::allocation {
namespace {

constexpr int nearTasks = 64;
constexpr int longestString = 10;
constexpr int mostStrings = 3;
/// A task is tried beside this many of its neighbours, and at the ends of each route.
constexpr int neighboursTried = 10;
/// In a sweep of as many moves as there are tasks, this many try every place.
constexpr double thoroughMoves = 2;
/// A better place is overlooked once in up to so many.
constexpr int longestWithoutBlink = 100;

} // namespace

Neighbourhood::Neighbourhood(const Problem& problem) : remoteness(problem.tasks, infinity) {
    const DistanceTable legs = problem.cheapestLegs();
    near = nearestOf(legs, nearTasks);
    // A difference of legs, because the time at a task and the way into its room are in every leg alike.
    double spread = 0;
    double farthest = 0;
    for (int task = 0; task < problem.tasks; ++task) {
        if (const std::vector<int>& others = near[task]; !others.empty()) {
            spread += legs(task, others[std::min<std::size_t>(5, others.size() - 1)]) - legs(task, others.front());
        }
        for (const Vehicle& vehicle : problem.vehicles) {
            remoteness[task] = std::min(remoteness[task], vehicle.directLoad({task}).cost);
        }
        farthest = std::max(farthest, remoteness[task]);
    }
    scale = std::max({spread / problem.tasks, 0.1 * farthest / problem.tasks, 1e-6});
}

RuinAndRecreate::RuinAndRecreate(const Problem& problem, const Neighbourhood& neighbourhood, LinkedRoutes& routes,
                                 Random& random)
    : problem_(problem),
      neighbourhood_(neighbourhood),
      routes_(routes),
      random_(random),
      places_(problem.vehicles.size()) {}

const std::vector<int>& RuinAndRecreate::move(const Energy& energy, const std::vector<Load>& detours) {
    removed_.clear();
    touched_.clear();
    ruin();
    sortRemoved();
    const bool everywhere = random_.fraction() * problem_.tasks < thoroughMoves;
    for (const int task : removed_) {
        insert(task, energy, detours, everywhere);
    }
    return touched_;
}

void RuinAndRecreate::construct(const Energy& energy) {
    removed_ = firstNumbers(problem_.tasks);
    random_.shuffle(removed_);
    const std::vector<Load> none(problem_.vehicles.size());
    for (const int task : removed_) {
        insert(task, energy, none, true);
    }
    routes_.commit();
}

void RuinAndRecreate::touch(int vehicle) {
    if (std::find(touched_.begin(), touched_.end(), vehicle) == touched_.end()) {
        touched_.push_back(vehicle);
    }
}

void RuinAndRecreate::ruin() {
    const int centre = random_.below(problem_.tasks);
    int strings = random_.below(mostStrings);
    removeString(centre, 1 + random_.below(longestString));
    for (const int task : neighbourhood_.near[centre]) {
        if (strings == 0) {
            break;
        }
        // Other routes come first, but a long route may pass the same spot twice.
        const int vehicle = routes_[task].vehicle;
        if (vehicle >= 0 &&
            (std::find(touched_.begin(), touched_.end(), vehicle) == touched_.end() || random_.fraction() < 0.3)) {
            removeString(task, 1 + random_.below(longestString));
            --strings;
        }
    }
}

void RuinAndRecreate::removeString(int task, int length) {
    touch(routes_[task].vehicle);
    for (int back = random_.below(length); back > 0 && routes_.isTask(routes_[task].before); --back) {
        task = routes_[task].before;
    }
    for (; length > 0 && routes_.isTask(task); --length) {
        const int next = routes_[task].after;
        routes_.remove(removed_.emplace_back(task));
        task = next;
    }
}

void RuinAndRecreate::sortRemoved() {
    const int rule = random_.below(7);
    if (rule < 4) {
        random_.shuffle(removed_);
        return;
    }
    const double sign = rule < 6 ? -1 : 1;
    const std::vector<double>& remoteness = neighbourhood_.remoteness;
    std::sort(removed_.begin(), removed_.end(),
              [&](int a, int b) { return sign * remoteness[a] < sign * remoteness[b]; });
}

void RuinAndRecreate::findPlaces(int task, bool everywhere) {
    const auto consider = [&](int before, const double* into, const double* from) {
        const LinkedRoutes::Entry& link = routes_[before];
        const double cost = into[link.stop] + from[routes_[link.after].stop] - link.leg;
        if (Place& best = places_[link.vehicle]; cost < best.cost) {
            if (best.before >= 0 && --untilBlink_ == 0) {
                untilBlink_ = 1 + random_.below(longestWithoutBlink);
            } else {
                best = {cost, before};
            }
        }
    };
    for (int index = 0; index < std::ssize(places_); ++index) {
        const Vehicle& vehicle = problem_.vehicles[index];
        places_[index] = {};
        if (vehicle.serves[task] != 0) {
            const double* into = vehicle.costBack->row(task);
            const double* from = vehicle.cost->row(task);
            consider(routes_[routes_.tail(index)].before, into, from);
            consider(routes_.head(index), into, from);
            for (int at = routes_[routes_.head(index)].after; everywhere && routes_.isTask(at);
                 at = routes_[at].after) {
                consider(at, into, from);
            }
        }
    }
    int left = everywhere ? 0 : neighboursTried;
    for (const int other : neighbourhood_.near[task]) {
        if (left == 0) {
            break;
        }
        if (const int index = routes_[other].vehicle; index >= 0 && places_[index].before >= 0) {
            const Vehicle& vehicle = problem_.vehicles[index];
            const double* into = vehicle.costBack->row(task);
            const double* from = vehicle.cost->row(task);
            consider(other, into, from);
            consider(routes_[other].before, into, from);
            --left;
        }
    }
}

void RuinAndRecreate::insert(int task, const Energy& energy, const std::vector<Load>& detours, bool everywhere) {
    findPlaces(task, everywhere);
    Place best;
    for (int vehicle = 0; vehicle < std::ssize(places_); ++vehicle) {
        const Place& place = places_[vehicle];
        if (place.before < 0) {
            continue;
        }
        const Load& direct = routes_.load(vehicle);
        const Load load{direct.cost + detours[vehicle].cost, direct.length + detours[vehicle].length, direct.tasks};
        const LinkedRoutes::Entry& link = routes_[place.before];
        const double length = routes_.addedLength(task, link, link.after, place.cost);
        const double rise =
            energy(vehicle, {load.cost + place.cost, load.length + length, load.tasks + 1}) - energy(vehicle, load);
        if (rise < best.cost || best.before < 0) {
            best = {rise, place.before};
        }
    }
    touch(routes_[best.before].vehicle);
    routes_.insert(task, best.before);
}

} // namespace thermarover::allocation
