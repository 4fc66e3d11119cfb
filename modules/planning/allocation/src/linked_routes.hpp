#pragma once

#include "problem.hpp"

namespace thermarover::allocation {

/// Routes as doubly linked lists, in which taking out and putting in a task takes constant time and can be undone.
/// The links are the tasks, then each vehicle's head and tail. Loads are those without recharging.
class LinkedRoutes {
public:
    struct Entry {
        int before = -1;
        int after = -1;
        int vehicle = -1; ///< Below zero for a task that is taken out.
        int stop = 0;
        double leg = 0; ///< The cost to the link after.
    };

    explicit LinkedRoutes(const Problem& problem)
        : problem_(problem), links_(problem.tasks + 2 * problem.vehicles.size()), loads_(problem.vehicles.size()) {}

    /// Tasks that none of `routes` has are taken out.
    void assign(const Routes& routes) {
        for (int task = 0; task < problem_.tasks; ++task) {
            links_[task] = {.stop = task};
        }
        for (int vehicle = 0; vehicle < std::ssize(loads_); ++vehicle) {
            const Vehicle& own = problem_.vehicles[vehicle];
            loads_[vehicle] = own.directLoad({});
            links_[head(vehicle)] = {-1, tail(vehicle), vehicle, own.start, loads_[vehicle].cost};
            links_[tail(vehicle)] = {head(vehicle), -1, vehicle, own.depot};
            for (const int task : routes[vehicle]) {
                link(task, links_[tail(vehicle)].before);
            }
        }
        log_.clear();
    }

    int head(int vehicle) const { return problem_.tasks + 2 * vehicle; }
    int tail(int vehicle) const { return head(vehicle) + 1; }
    bool isTask(int link) const { return link < problem_.tasks; }
    const Entry& operator[](int link) const { return links_[link]; }
    const Load& load(int vehicle) const { return loads_[vehicle]; }

    Route route(int vehicle) const {
        Route tasks;
        tasks.reserve(loads_[vehicle].tasks);
        for (int at = links_[head(vehicle)].after; isTask(at); at = links_[at].after) {
            tasks.push_back(at);
        }
        return tasks;
    }

    Routes routes() const {
        Routes all;
        for (int vehicle = 0; vehicle < std::ssize(loads_); ++vehicle) {
            all.push_back(route(vehicle));
        }
        return all;
    }

    /// The length that a task adds between two links of a vehicle, given the cost that it adds.
    double addedLength(int task, const Entry& before, int after, double addedCost) const {
        const Vehicle& vehicle = problem_.vehicles[before.vehicle];
        if (vehicle.length == vehicle.cost) {
            return addedCost;
        }
        const DistanceTable& length = *vehicle.length;
        const int next = links_[after].stop;
        return length(before.stop, task) + length(task, next) - length(before.stop, next);
    }

    void insert(int task, int before) {
        log_.emplace_back(task, -1);
        link(task, before);
    }

    void remove(int task) {
        log_.emplace_back(task, links_[task].before);
        unlink(task);
    }

    /// Keeps what was done since the last `commit` or `undo`.
    void commit() { log_.clear(); }

    void undo() {
        while (!log_.empty()) {
            const auto [task, before] = log_.back();
            log_.pop_back();
            if (before < 0) {
                unlink(task);
            } else {
                link(task, before);
            }
        }
    }

private:
    void link(int task, int before) {
        Entry& previous = links_[before];
        const Vehicle& vehicle = problem_.vehicles[previous.vehicle];
        const double in = (*vehicle.costBack)(task, previous.stop);
        const double out = (*vehicle.cost)(task, links_[previous.after].stop);
        const double added = in + out - previous.leg;
        addTo(loads_[previous.vehicle], {added, addedLength(task, previous, previous.after, added), 1});
        links_[task] = {before, previous.after, previous.vehicle, task, out};
        links_[previous.after].before = task;
        previous.after = task;
        previous.leg = in;
    }

    void unlink(int task) {
        Entry& own = links_[task];
        Entry& previous = links_[own.before];
        const double direct = (*problem_.vehicles[own.vehicle].cost)(previous.stop, links_[own.after].stop);
        const double added = previous.leg + own.leg - direct;
        addTo(loads_[own.vehicle], {-added, -addedLength(task, previous, own.after, added), -1});
        previous.after = own.after;
        previous.leg = direct;
        links_[own.after].before = own.before;
        own.vehicle = -1;
    }

    static void addTo(Load& load, const Load& more) {
        load.cost += more.cost;
        load.length += more.length;
        load.tasks += more.tasks;
    }

    const Problem& problem_;
    std::vector<Entry> links_;
    std::vector<Load> loads_;
    std::vector<std::pair<int, int>> log_; ///< A task with the link that it followed, or with -1 if it was put in.
};

} // namespace thermarover::allocation
