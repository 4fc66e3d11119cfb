#include "annealer.hpp"
#include "bounds.hpp"
#include "search.hpp"

#include <tbb/global_control.h>
#include <tbb/parallel_for.h>

namespace thermarover::allocation {
namespace {

/// Temperatures, in multiples of the neighbourhood's scale.
constexpr double firstHeat = 5;
constexpr double lastHeat = 0.1;
constexpr double firstTidyingHeat = 0.05;
constexpr double lastTidyingHeat = 0.001;

constexpr int stages = 40;
/// After this stage the worst chain restarts from the best one every few stages.
constexpr int lastIndependentStage = 11;
constexpr int stagesBetweenRestarts = 4;

/// The first cooling makes this many moves for each task, counting at least `fewestTasksCounted` tasks.
constexpr double firstMovesPerTask = 20;
constexpr int fewestTasksCounted = 100;
/// Each cooling is this many times as long as the one before. The last is so long that only the clock ends it.
constexpr double coolingGrowth = 4;
constexpr double lastCoolingGrowth = 1e3;
/// The search ends after this many coolings without a gain, once they make this many moves for each pair of tasks.
constexpr int coolingsToConverge = 2;
constexpr double convincingMovesPerPair = 10;
constexpr double tidyingMovesPerTask = 200;

/// Shares of the time that is left: for cooling if tidying follows, and for the lower bound.
constexpr double coolingShare = 0.98;
constexpr double fleetBoundShare = 0.05;

/// The geometric cooling schedule. `done` runs from 0 to 1.
double heatAt(double done) {
    return firstHeat * std::pow(lastHeat / firstHeat, done);
}

/// Cools several chains side by side from routes of their own. From time to time the worst gives up and follows the
/// best, so that the time goes to the most promising.
class Cooling {
public:
    Cooling(Search& search, const Neighbourhood& neighbourhood, int chains) : search_(search), chains_(chains) {
        const std::vector<std::uint64_t> seeds = search.random.seeds(chains);
        tbb::parallel_for(0, chains, [&](int chain) {
            chains_[chain] = std::make_unique<Annealer>(search.problem, neighbourhood, seeds[chain], Routes{});
        });
        offerBest();
    }

    /// Takes `moves` for each chain, or all of the budget if that is less.
    void run(double moves, const Budget& budget) {
        for (int stage = 0; stage < stages && !search_.isOver() && !budget.isSpent(); ++stage) {
            const double seconds = budget.left() / (stages - stage) * threads() / static_cast<double>(chains_.size());
            tbb::parallel_for(std::size_t{0}, chains_.size(), [&](std::size_t chain) {
                const double start = steadySeconds();
                double made = 0;
                double done = 0;
                while (done < 1 && !budget.isSpent()) {
                    made += chains_[chain]->sweep(heatAt((stage + done) / stages));
                    done = made * stages / moves;
                    if ((steadySeconds() - start) / seconds > 1) {
                        break;
                    }
                }
            });
            offerBest();
            if (stage > lastIndependentStage && stage % stagesBetweenRestarts == 0) {
                const auto [best, worst] =
                    std::minmax_element(chains_.begin(), chains_.end(),
                                        [](const auto& a, const auto& b) { return a->standing() < b->standing(); });
                (*worst)->follow(**best);
            }
        }
    }

    static int threads() {
        const std::size_t allowed = tbb::global_control::active_value(tbb::global_control::max_allowed_parallelism);
        return std::min(tbb::this_task_arena::max_concurrency(), static_cast<int>(allowed));
    }

private:
    void offerBest() {
        for (const auto& chain : chains_) {
            search_.offer(chain->best().routes);
        }
    }

    Search& search_;
    std::vector<std::unique_ptr<Annealer>> chains_;
};

/// Shortens the routes that are not the longest, which balancing has little reason to do.
void tidy(Search& search, const Neighbourhood& neighbourhood, const Budget& budget) {
    Annealer annealer(search.problem, neighbourhood, search.random.next(), search.best.routes);
    annealer.tidyWithin(search.best.merit.value);
    const double moves = tidyingMovesPerTask * search.problem.tasks;
    const double seconds = budget.left();
    double made = 0;
    while (made < moves && !budget.isSpent()) {
        const bool isFirstHalf = made < moves / 2 && budget.left() > seconds / 2;
        made += annealer.sweep(isFirstHalf ? firstTidyingHeat : lastTidyingHeat);
    }
    search.offer(annealer.best().routes);
}

} // namespace

void searchFleet(Search& search, const Budget& budget) {
    const Problem& problem = search.problem;
    const Neighbourhood neighbourhood(problem);
    const Budget cooling = budget.share(problem.minMax ? coolingShare : 1);
    double moves = firstMovesPerTask * std::max(problem.tasks, fewestTasksCounted);
    int stalled = 0;
    bool isFirst = true;
    do {
        const Merit before = search.best.merit;
        const double start = steadySeconds();
        Cooling(search, neighbourhood, Cooling::threads()).run(moves, cooling);
        const double took = steadySeconds() - start;
        if (isFirst && !search.isOver()) {
            search.raiseBound(heldKarpBound(problem, search.best.merit.value, cooling.share(fleetBoundShare)));
        }
        isFirst = false;
        // A shorter total alone does not count as a gain.
        const Merit after{search.best.merit.excess, search.best.merit.value, before.total};
        if (after.isBetterThan(before)) {
            stalled = 0;
        } else {
            ++stalled;
        }
        if (stalled >= coolingsToConverge && moves >= convincingMovesPerPair * problem.tasks * problem.tasks) {
            break;
        }
        // If the next but one would not fit, the next takes all the time that is left.
        const double nextTwo = (coolingGrowth + coolingGrowth * coolingGrowth) * took;
        if (nextTwo < cooling.left()) {
            moves *= coolingGrowth;
        } else {
            moves *= lastCoolingGrowth;
        }
    } while (!search.isOver() && !cooling.isSpent());
    if (problem.minMax && search.best.keepsLimits() && !search.options.goal) {
        tidy(search, neighbourhood, budget);
    }
}

} // namespace thermarover::allocation
