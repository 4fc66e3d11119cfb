#include "population.hpp"

#include <cmath>

namespace thermarover::allocation {

Individual Individual::of(const Cities& cities, const Cycle& cycle) {
    const std::size_t size = cycle.size();
    Individual individual{std::vector<std::array<int, 2>>(size), cities.lengthOf(cycle)};
    for (std::size_t at = 0; at < size; ++at) {
        individual.links[cycle[at]] = {cycle[(at + size - 1) % size], cycle[(at + 1) % size]};
    }
    return individual;
}

Cycle Individual::cycle() const {
    Cycle order(links.size());
    int before = links[0][0];
    int here = 0;
    for (int& city : order) {
        city = here;
        here = links[city][0] ^ links[city][1] ^ before; // The neighbour that is not `before`, without a branch.
        before = city;
    }
    return order;
}

void Individual::replace(const std::vector<CityPair>& removed, const std::vector<CityPair>& added) {
    for (const auto& [a, b] : removed) {
        swapNeighbour(links[a], b, -1);
        swapNeighbour(links[b], a, -1);
    }
    for (const auto& [a, b] : added) {
        swapNeighbour(links[a], -1, b);
        swapNeighbour(links[b], -1, a);
    }
}

EdgeCounts::EdgeCounts(const std::vector<Individual>& population)
    : counts_(population.front().links.size()), entropy_{0} {
    for (std::size_t count = 1; count <= population.size() + 1; ++count) {
        const double share = static_cast<double>(count) / static_cast<double>(population.size());
        entropy_.push_back(-share * std::log(share));
    }
    for (const Individual& individual : population) {
        for (int city = 0; city < std::ssize(counts_); ++city) {
            for (const int other : individual.links[city]) {
                if (other > city) {
                    add({city, other}, 1);
                }
            }
        }
    }
}

int EdgeCounts::count(CityPair link) const {
    for (const auto& [other, users] : counts_[link.first]) {
        if (other == link.second) {
            return users;
        }
    }
    return 0;
}

void EdgeCounts::add(CityPair link, int amount) {
    for (auto& [other, users] : counts_[link.first]) {
        if (other == link.second) {
            users += amount;
            return;
        }
    }
    counts_[link.first].emplace_back(link.second, amount);
}

void EdgeCounts::apply(const Change& change) {
    for (const CityPair& link : change.removed) {
        add(link, -1);
    }
    for (const CityPair& link : change.added) {
        add(link, 1);
    }
}

double EdgeCounts::entropyLoss(const Change& change) const {
    double loss = 0;
    for (const CityPair& link : change.removed) {
        const int users = count(link);
        loss += entropy_[users] - entropy_[users - 1];
    }
    for (const CityPair& link : change.added) {
        const int users = count(link);
        loss += entropy_[users] - entropy_[users + 1];
    }
    return loss;
}

} // namespace thermarover::allocation
