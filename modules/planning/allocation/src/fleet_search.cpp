#include "annealer.hpp"
#include "bounds.hpp"
#include "search.hpp"

#include <tbb/global_control.h>
#include <tbb/parallel_for.h>

namespace thermarover::allocation {
namespace {

/// In units of the neighbourhood's scale.
constexpr double firstHeat = 5;
constexpr double lastHeat = 0.1;

constexpr int stages = 40;
/// After this stage the worst chain follows the best at every fourth.
constexpr int lastIndependentStage = 11;

/// The heat when `done`, from 0 to 1, of a cooling is over.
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
                for (double made = 0, done = 0; done < 1 && !budget.isSpent();) {
                    made += chains_[chain]->sweep(heatAt((stage + done) / stages));
                    done = std::max(made * stages / moves, (steadySeconds() - start) / seconds > 1 ? 1.0 : 0.0);
                }
            });
            offerBest();
            if (stage > lastIndependentStage && stage % 4 == 0) {
                const auto [best, worst] =
                    std::minmax_element(chains_.begin(), chains_.end(),
                                        [](const auto& a, const auto& b) { return a->standing() < b->standing(); });
                (*worst)->follow(**best);
            }
        }
    }

    static int threads() {
        return std::min(tbb::this_task_arena::max_concurrency(), static_cast<int>(tbb::global_control::active_value(
                                                                     tbb::global_control::max_allowed_parallelism)));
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
    const double moves = 200.0 * search.problem.tasks;
    const double seconds = budget.left();
    for (double made = 0; made < moves && !budget.isSpent();) {
        made += annealer.sweep(made < moves / 2 && budget.left() > seconds / 2 ? 0.05 : 0.001);
    }
    search.offer(annealer.best().routes);
}

} // namespace

void searchFleet(Search& search, const Budget& budget) {
    const Problem& problem = search.problem;
    const Neighbourhood neighbourhood(problem);
    const Budget cooling = budget.share(problem.minMax ? 0.98 : 1);
    double moves = 20.0 * std::max(problem.tasks, 100);
    for (int turn = 0, barren = 0; turn == 0 || (!search.isOver() && !cooling.isSpent()); ++turn) {
        const Merit before = search.best.merit;
        const double start = steadySeconds();
        Cooling(search, neighbourhood, Cooling::threads()).run(moves, cooling);
        const double took = steadySeconds() - start;
        if (turn == 0 && !search.isOver()) {
            search.raiseBound(forestBound(problem, search.best.merit.value, cooling.share(0.05)));
        }
        barren = Merit{search.best.merit.excess, search.best.merit.value, before.total}.isBetterThan(before)
                     ? 0
                     : barren + 1;
        if (barren >= 2 && moves >= 10.0 * problem.tasks * problem.tasks) {
            break;
        }
        // If the next but one would not fit, the next takes all the time that is left.
        moves *= 20 * took < cooling.left() ? 4 : 1e3;
    }
    if (problem.minMax && search.best.keepsLimits() && !search.options.goal) {
        tidy(search, neighbourhood, budget);
    }
}

} // namespace thermarover::allocation
