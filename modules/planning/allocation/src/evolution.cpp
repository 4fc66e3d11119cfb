#include "evolution.hpp"

#include "edge_assembly.hpp"
#include "three_opt.hpp"

#include <tbb/parallel_for.h>

namespace thermarover::allocation {
namespace {

/// A population has converged after this many generations in a row in which none of it got shorter.
constexpr int generationsToConverge = 4;

std::vector<Individual> firstGeneration(const Cities& cities, int size, Random& random, const Budget& budget) {
    std::vector<Individual> population(size);
    const std::vector<std::uint64_t> seeds = random.seeds(size);
    tbb::parallel_for(0, size, [&](int index) {
        if (index == 0 || !budget.isSpent()) {
            Random own(seeds[index]);
            population[index] = Individual::of(cities, withThreeOpt(cities, randomisedNearestNeighbour(cities, own)));
        }
    });
    std::erase_if(population, [](const Individual& individual) { return individual.links.empty(); });
    return population;
}

/// Crosses each individual with the next in a random ring, and replaces it by its best child. False if none improved.
bool breed(const Cities& cities, std::vector<Individual>& population, EdgeCounts& counts, Random& random) {
    const int size = static_cast<int>(population.size());
    random.shuffle(population);
    const std::vector<std::uint64_t> seeds = random.seeds(size);
    std::vector<Change> changes(size);
    tbb::parallel_for(0, size, [&](int index) {
        Random own(seeds[index]);
        changes[index] = bestChild(cities, population[index], population[(index + 1) % size], counts, own);
    });
    for (int index = 0; index < size; ++index) {
        population[index].replace(changes[index].removed, changes[index].added);
        population[index].length -= changes[index].gain;
        counts.apply(changes[index]);
    }
    return std::any_of(changes.begin(), changes.end(), [](const Change& change) { return change.gain > 0; });
}

} // namespace

Cycle evolveCycle(const Cities& cities, int size, Random& random, const Budget& budget,
                  const std::function<void(const Cycle&)>& improved) {
    if (cities.size() < fewestCitiesWithChoice) {
        return cities.givenCycle();
    }
    std::vector<Individual> population = firstGeneration(cities, size, random, budget);
    EdgeCounts counts(population);
    Cycle best;
    double bestLength = infinity;
    int stalled = 0;
    while (true) {
        const Individual& shortest = *std::min_element(
            population.begin(), population.end(), [](const auto& a, const auto& b) { return a.length < b.length; });
        if (shortest.length < bestLength) {
            bestLength = shortest.length;
            best = shortest.cycle();
            if (improved) {
                improved(best);
            }
        }
        if (stalled == generationsToConverge || budget.isSpent()) {
            return best;
        }
        if (breed(cities, population, counts, random)) {
            stalled = 0;
        } else {
            ++stalled;
        }
    }
}

} // namespace thermarover::allocation
