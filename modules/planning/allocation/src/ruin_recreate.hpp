#pragma once

#include "energy.hpp"
#include "linked_routes.hpp"
#include "random.hpp"

namespace thermarover::allocation {

/// What all searches of one problem share.
struct Neighbourhood {
    explicit Neighbourhood(const Problem& problem);

    std::vector<std::vector<int>> near; ///< For each task the nearest others.
    std::vector<double> remoteness;     ///< For each task the cheapest trip to it alone.
    double scale = 1;                   ///< What moving a task typically changes; temperatures are multiples of it.
};

/// Ruin and recreate after Christiaens and Vanden Berghe (2020), known as SISR: adjacent string removal takes out
/// strings of tasks that lie near each other, and greedy insertion with blinks puts each back where it adds least.
/// A blink overlooks a better position now and then.
class RuinAndRecreate {
public:
    RuinAndRecreate(const Problem& problem, const Neighbourhood& neighbourhood, LinkedRoutes& routes, Random& random);

    /// `detours` are what recharging added to each route before the move. Returns the vehicles that it touched.
    const std::vector<int>& move(const Energy& energy, const std::vector<Load>& detours);

    /// Puts all tasks into empty routes.
    void construct(const Energy& energy);

private:
    struct Insertion {
        double cost = infinity;
        int before = -1;
    };

    void ruin();
    void removeString(int task, int length);
    void sortRemoved();
    bool blinks();
    void findInsertions(int task, bool everywhere);
    void insert(int task, const Energy& energy, const std::vector<Load>& detours, bool everywhere);
    bool isTouched(int vehicle) const;
    void touch(int vehicle);

    const Problem& problem_;
    const Neighbourhood& neighbourhood_;
    LinkedRoutes& routes_;
    Random& random_;
    std::vector<int> removed_;
    std::vector<int> touched_;
    std::vector<Insertion> insertions_; ///< The best in each route for the task at hand.
    int untilBlink_ = 1;
};

} // namespace thermarover::allocation
