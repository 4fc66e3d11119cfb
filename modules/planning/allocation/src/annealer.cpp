#include "annealer.hpp"

#include "battery.hpp"
#include "reconnection.hpp"

namespace thermarover::allocation {
namespace {

/// A task missing from a route's minimum counts as this many times the neighbourhood's scale.
constexpr double scalesPerMissingTask = 4;
/// While routes are being balanced, this is the weight of a route's own cost, which keeps the short ones tidy.
constexpr double balancingBaseWeight = 0.02;
constexpr int movesBetweenBalancing = 25;
constexpr int fewestMovesPerSweep = 50;
constexpr int mostMovesPerSweep = 400;

/// The adaptive penalty for each metre beyond a limit, and the factors by which a sweep changes it.
constexpr double firstPenalty = 2;
constexpr double leastPenalty = 0.1;
constexpr double greatestPenalty = 1e4;
constexpr double penaltyGrowth = 1.2;
constexpr double penaltyDecay = 0.9;

/// While tidying, the cost cap and the limits are nearly hard. The softness is in multiples of the scale.
constexpr double tidyingSoftness = 1e-4;
constexpr double tidyingPenalty = 1e3;

/// Chains are compared with one fixed penalty for each metre beyond a limit, since their own penalties differ.
constexpr double standingPenalty = 10;

} // namespace

Annealer::Annealer(const Problem& problem, const Neighbourhood& neighbourhood, std::uint64_t seed, const Routes& routes)
    : problem_(problem),
      neighbourhood_(neighbourhood),
      random_(seed),
      routes_(problem),
      mover_(problem, neighbourhood, routes_, random_),
      energy_{.problem = &problem, .perTask = scalesPerMissingTask * neighbourhood.scale, .penalty = firstPenalty},
      balancing_(problem.minMax && problem.vehicles.size() > 1),
      loads_(problem.vehicles.size()),
      detours_(loads_.size()) {
    if (balancing_) {
        energy_.baseWeight = balancingBaseWeight;
        energy_.level = 0;
        energy_.softness = neighbourhood.scale * problem.tasks / static_cast<double>(loads_.size());
    }
    if (routes.empty()) {
        routes_.assign(Routes(loads_.size()));
        mover_.construct(energy_);
        assign(routes_.routes());
    } else {
        assign(routes);
    }
    best_.offer(problem, routes_.routes());
}

void Annealer::assign(const Routes& routes) {
    routes_.assign(routes);
    for (int vehicle = 0; vehicle < std::ssize(loads_); ++vehicle) {
        const Vehicle& own = problem_.vehicles[vehicle];
        if (own.battery) {
            setLoad(vehicle, own.load(routes[vehicle]));
        } else {
            setLoad(vehicle, routes_.load(vehicle));
        }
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
    energy_.softness = tidyingSoftness * neighbourhood_.scale;
    energy_.penalty = tidyingPenalty;
}

void Annealer::follow(const Annealer& other) {
    assign(other.routes_.routes());
    standing_ = other.standing_;
    energy_.penalty = other.energy_.penalty;
}

int Annealer::sweep(double heat) {
    const double temperature = heat * neighbourhood_.scale;
    const int moves = std::clamp(problem_.tasks, fewestMovesPerSweep, mostMovesPerSweep);
    for (int move = 0; move < moves; ++move) {
        if (balancing_ && move % movesBetweenBalancing == 0) {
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
    const double factor = merit.excess > 0 ? penaltyGrowth : penaltyDecay;
    energy_.penalty = std::clamp(energy_.penalty * factor, leastPenalty, greatestPenalty);
    const double present = merit.value + standingPenalty * merit.excess;
    if (standing_ == 0) {
        standing_ = present;
    } else {
        standing_ = 0.9 * standing_ + 0.1 * present;
    }
    return moves;
}

void Annealer::tryMove(double temperature) {
    const std::vector<int>& touched = mover_.move(energy_, detours_);
    // The Metropolis rule: a move is accepted if the energy rises by less than -T ln(u), with u uniform in (0, 1].
    double rise = temperature * std::log(random_.fraction());
    trial_.clear();
    for (const int vehicle : touched) {
        trial_.push_back(routes_.load(vehicle));
        rise += energy_(vehicle, trial_.back()) - energy_(vehicle, loads_[vehicle]);
    }
    rise = riseWithRecharging(touched, rise);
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

/// Adds recharging stops to the loads in `trial_`, and returns `rise` with what they add to the energy.
double Annealer::riseWithRecharging(const std::vector<int>& touched, double rise) {
    for (std::size_t at = 0; at < touched.size(); ++at) {
        // Recharging only lengthens a route, so it cannot save a failing move unless there is a minimum distance.
        const bool mayBeAccepted = rise < 0 || problem_.limits.minDistance > 0;
        if (!mayBeAccepted) {
            break;
        }
        const int vehicle = touched[at];
        if (const auto& battery = problem_.vehicles[vehicle].battery; battery && !battery->lasts(trial_[at].length)) {
            rise -= energy_(vehicle, trial_[at]);
            trial_[at] = battery->plan(routes_.route(vehicle)).load;
            rise += energy_(vehicle, trial_[at]);
        }
    }
    return rise;
}

void Annealer::keepIfBest() {
    if (problem_.meritOf(loads_).isBetterThan(best_.merit)) {
        best_.offer(problem_, routes_.routes());
    }
}

} // namespace thermarover::allocation
