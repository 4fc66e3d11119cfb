#include "ruin_recreate.hpp"

#include <algorithm>

namespace thermarover::allocation {
namespace {

constexpr int nearTasks = 64;
constexpr int longestString = 10;
constexpr int mostStrings = 3;
/// A task is tried beside this many of its neighbours, and at the ends of each route.
constexpr int neighboursTried = 10;
/// In a sweep of as many moves as there are tasks, this many try every position.
constexpr double thoroughMoves = 2;
/// The number of better positions from one blink to the next is drawn from 1 to this.
constexpr int longestWithoutBlink = 100;
/// The chance that a route which has lost a string already loses another.
constexpr double secondStringChance = 0.3;

/// The weights of the orders in which removed tasks are put back.
constexpr int randomOrderWeight = 4;
constexpr int farFirstWeight = 2;
constexpr int closeFirstWeight = 1;

/// The scale is the mean of how much farther a task's neighbour of this rank is than its nearest. It is at least a
/// share of the farthest trip divided among the tasks, and never zero.
constexpr std::size_t scaleNeighbour = 5;
constexpr double leastScaleShare = 0.1;
constexpr double leastScale = 1e-6;

} // namespace

Neighbourhood::Neighbourhood(const Problem& problem) : remoteness(problem.tasks, infinity) {
    const DistanceTable legs = problem.cheapestLegs();
    near = nearestOf(legs, nearTasks);
    // A difference of legs, because the time at a task and the way into its room are in every leg alike.
    double spread = 0;
    double farthest = 0;
    for (int task = 0; task < problem.tasks; ++task) {
        if (const std::vector<int>& others = near[task]; !others.empty()) {
            spread += legs(task, others[std::min(scaleNeighbour, others.size() - 1)]) - legs(task, others.front());
        }
        for (const Vehicle& vehicle : problem.vehicles) {
            remoteness[task] = std::min(remoteness[task], vehicle.directLoad({task}).cost);
        }
        farthest = std::max(farthest, remoteness[task]);
    }
    scale = std::max({spread / problem.tasks, leastScaleShare * farthest / problem.tasks, leastScale});
}

RuinAndRecreate::RuinAndRecreate(const Problem& problem, const Neighbourhood& neighbourhood, LinkedRoutes& routes,
                                 Random& random)
    : problem_(problem),
      neighbourhood_(neighbourhood),
      routes_(routes),
      random_(random),
      insertions_(problem.vehicles.size()) {}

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

bool RuinAndRecreate::isTouched(int vehicle) const {
    return std::ranges::find(touched_, vehicle) != touched_.end();
}

void RuinAndRecreate::touch(int vehicle) {
    if (!isTouched(vehicle)) {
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
        if (vehicle >= 0 && (!isTouched(vehicle) || random_.fraction() < secondStringChance)) {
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
        removed_.push_back(task);
        routes_.remove(task);
        task = next;
    }
}

void RuinAndRecreate::sortRemoved() {
    const int draw = random_.below(randomOrderWeight + farFirstWeight + closeFirstWeight);
    const std::vector<double>& remoteness = neighbourhood_.remoteness;
    if (draw < randomOrderWeight) {
        random_.shuffle(removed_);
    } else if (draw < randomOrderWeight + farFirstWeight) {
        std::sort(removed_.begin(), removed_.end(), [&](int a, int b) { return remoteness[a] > remoteness[b]; });
    } else {
        std::sort(removed_.begin(), removed_.end(), [&](int a, int b) { return remoteness[a] < remoteness[b]; });
    }
}

bool RuinAndRecreate::blinks() {
    --untilBlink_;
    if (untilBlink_ > 0) {
        return false;
    }
    untilBlink_ = 1 + random_.below(longestWithoutBlink);
    return true;
}

void RuinAndRecreate::findInsertions(int task, bool everywhere) {
    const auto consider = [&](int before, const double* into, const double* from) {
        const LinkedRoutes::Entry& link = routes_[before];
        const double cost = into[link.stop] + from[routes_[link.after].stop] - link.leg;
        Insertion& best = insertions_[link.vehicle];
        // The first position in a route is never overlooked, so that the task can always be put somewhere.
        if (cost < best.cost && (best.before < 0 || !blinks())) {
            best = {cost, before};
        }
    };
    for (int index = 0; index < std::ssize(insertions_); ++index) {
        const Vehicle& vehicle = problem_.vehicles[index];
        insertions_[index] = {};
        if (vehicle.serves[task] != 0) {
            const double* into = vehicle.costBack->row(task);
            const double* from = vehicle.cost->row(task);
            consider(routes_[routes_.tail(index)].before, into, from);
            consider(routes_.head(index), into, from);
            if (everywhere) {
                for (int at = routes_[routes_.head(index)].after; routes_.isTask(at); at = routes_[at].after) {
                    consider(at, into, from);
                }
            }
        }
    }
    if (everywhere) {
        return;
    }
    int left = neighboursTried;
    for (const int other : neighbourhood_.near[task]) {
        if (left == 0) {
            break;
        }
        if (const int index = routes_[other].vehicle; index >= 0 && insertions_[index].before >= 0) {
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
    findInsertions(task, everywhere);
    Insertion best;
    for (int vehicle = 0; vehicle < std::ssize(insertions_); ++vehicle) {
        const Insertion& insertion = insertions_[vehicle];
        if (insertion.before < 0) {
            continue;
        }
        const Load& direct = routes_.load(vehicle);
        const Load load{direct.cost + detours[vehicle].cost, direct.length + detours[vehicle].length, direct.tasks};
        const LinkedRoutes::Entry& link = routes_[insertion.before];
        const double length = routes_.addedLength(task, link, link.after, insertion.cost);
        const double rise =
            energy(vehicle, {load.cost + insertion.cost, load.length + length, load.tasks + 1}) - energy(vehicle, load);
        if (rise < best.cost || best.before < 0) {
            best = {rise, insertion.before};
        }
    }
    touch(routes_[best.before].vehicle);
    routes_.insert(task, best.before);
}

} // namespace thermarover::allocation
