#pragma once

#include "budget.hpp"
#include "ruin_recreate.hpp"

namespace thermarover::allocation {

/// One chain of simulated annealing over the routes of a fleet.
class Annealer {
public:
    /// Starts from `routes`, or from ones that it constructs if there are none.
    Annealer(const Problem& problem, const Neighbourhood& neighbourhood, std::uint64_t seed, const Routes& routes);

    /// Makes about as many moves as there are tasks, and returns how many. `heat` is the temperature in multiples of
    /// the neighbourhood's scale. While routes are being balanced, the temperature is also the energy's `softness`.
    int sweep(double heat);

    /// From now on it shortens the sum of the routes, keeping each within `cost`.
    void tidyWithin(double cost);

    /// Goes on from where another chain is.
    void follow(const Annealer& other);

    const Solution& best() const { return best_; }
    /// A moving average of the chain's objective, to compare it with others at the same temperature.
    double standing() const { return standing_; }

private:
    void assign(const Routes& routes);
    void setLoad(int vehicle, const Load& load);
    void tryMove(double temperature);
    double riseWithRecharging(const std::vector<int>& touched, double rise);
    void keepIfBest();

    const Problem& problem_;
    const Neighbourhood& neighbourhood_;
    Random random_;
    LinkedRoutes routes_;
    RuinAndRecreate mover_;
    Energy energy_;
    bool balancing_;
    std::vector<Load> loads_;   ///< With recharging.
    std::vector<Load> detours_; ///< What recharging adds.
    std::vector<Load> trial_;
    Solution best_;
    double standing_ = 0;
};

} // namespace thermarover::allocation
