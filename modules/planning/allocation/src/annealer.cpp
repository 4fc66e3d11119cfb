#include "annealer.hpp"

#include "battery.hpp"
#include "reconnection.hpp"

namespace thermarover::allocation {

Annealer::Annealer(const Problem& problem, const Neighbourhood& neighbourhood, std::uint64_t seed, const Routes& routes)
    : problem_(problem),
      neighbourhood_(neighbourhood),
      random_(seed),
      routes_(problem),
      mover_(problem, neighbourhood, routes_, random_),
      energy_{.problem = &problem, .perTask = 4 * neighbourhood.scale, .penalty = 2},
      balancing_(problem.minMax && problem.vehicles.size() > 1),
      loads_(problem.vehicles.size()),
      detours_(loads_.size()) {
    if (balancing_) {
        energy_.baseWeight = 0.02;
        energy_.level = 0;
        energy_.softness = neighbourhood.scale * problem.tasks / static_cast<double>(loads_.size());
    }
    if (routes.empty()) {
        routes_.assign(Routes(loads_.size()));
        mover_.construct(energy_);
    }
    assign(routes.empty() ? routes_.routes() : routes);
    best_.offer(problem, routes_.routes());
}

void Annealer::assign(const Routes& routes) {
    routes_.assign(routes);
    for (int vehicle = 0; vehicle < std::ssize(loads_); ++vehicle) {
        const Vehicle& own = problem_.vehicles[vehicle];
        setLoad(vehicle, own.battery ? own.load(routes[vehicle]) : routes_.load(vehicle));
    }
}

void Annealer::setLoad(int vehicle, const Load& load) {
    loads_[vehicle] = load;
    detours_[vehicle] = {load.cost - routes_.load(vehicle).cost, load.length - routes_.load(vehicle).length};
}

void Annealer::tidyWithin(double cost) {
    balancing_ = false;
    energy_.baseWeight = 1;
    energy_.level = cost;
    energy_.softness = 1e-4 * neighbourhood_.scale;
    energy_.penalty = 1e3;
}

void Annealer::follow(const Annealer& other) {
    assign(other.routes_.routes());
    standing_ = other.standing_;
    energy_.penalty = other.energy_.penalty;
}

int Annealer::sweep(double heat) {
    const double temperature = heat * neighbourhood_.scale;
    const int moves = std::clamp(problem_.tasks, 50, 400);
    for (int move = 0; move < moves; ++move) {
        if (balancing_ && move % 25 == 0) {
            energy_.softness = temperature;
            energy_.balance(loads_);
        }
        tryMove(temperature);
    }
    Routes routes = routes_.routes();
    reconnect(problem_, neighbourhood_, energy_, temperature, routes, loads_, random_);
    assign(routes);
    keepIfBest();

    // The penalty keeps the chain at the edge of the limits, where the best routes are.
    const Merit merit = problem_.meritOf(loads_);
    energy_.penalty = std::clamp(energy_.penalty * (merit.excess > 0 ? 1.2 : 0.9), 0.1, 1e4);
    const double present = merit.value + 10 * merit.excess;
    standing_ = standing_ == 0 ? present : 0.9 * standing_ + 0.1 * present;
    return moves;
}

void Annealer::tryMove(double temperature) {
    const std::vector<int>& touched = mover_.move(energy_, detours_);
    double rise = temperature * std::log(random_.fraction());
    trial_.clear();
    for (const int vehicle : touched) {
        rise += energy_(vehicle, trial_.emplace_back(routes_.load(vehicle))) - energy_(vehicle, loads_[vehicle]);
    }
    // Recharging only adds, so it need not be planned for a move that fails without it.
    for (std::size_t at = 0; at < touched.size() && (rise < 0 || problem_.limits.minDistance > 0); ++at) {
        const int vehicle = touched[at];
        if (const auto& battery = problem_.vehicles[vehicle].battery; battery && !battery->lasts(trial_[at].length)) {
            rise -= energy_(vehicle, trial_[at]);
            trial_[at] = battery->plan(routes_.route(vehicle)).load;
            rise += energy_(vehicle, trial_[at]);
        }
    }
    if (!(rise < 0)) {
        routes_.undo();
        return;
    }
    routes_.commit();
    for (std::size_t at = 0; at < touched.size(); ++at) {
        setLoad(touched[at], trial_[at]);
    }
    keepIfBest();
}

void Annealer::keepIfBest() {
    if (problem_.meritOf(loads_).isBetterThan(best_.merit)) {
        best_.offer(problem_, routes_.routes());
    }
}

} // namespace thermarover::allocation
