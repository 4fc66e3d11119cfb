#include "edge_assembly.hpp"

#include "thermarover/core/disjoint_sets.hpp"

#include <algorithm>

namespace thermarover::allocation {
namespace {

constexpr std::size_t childrenOfAPair = 30;

Link ordered(int a, int b) {
    return {std::min(a, b), std::max(a, b)};
}

void swapNeighbour(std::array<int, 2>& neighbours, int old, int fresh) {
    neighbours[neighbours[0] == old ? 0 : 1] = fresh;
}

/// Divides the edges that only one of two cycles has into closed walks that take them by turns, the parent's first.
std::vector<std::vector<int>> alternatingCycles(const Individual& parent, const Individual& donor, Random& random) {
    const int size = static_cast<int>(parent.links.size());
    std::array unused{parent.links, donor.links};
    std::vector<int> starts;
    for (int city = 0; city < size; ++city) {
        for (const int other : parent.links[city]) {
            if (donor.links[city][0] == other || donor.links[city][1] == other) {
                swapNeighbour(unused[0][city], other, -1);
                swapNeighbour(unused[1][city], other, -1);
            } else {
                starts.push_back(city);
            }
        }
    }
    random.shuffle(starts);
    std::vector<std::vector<int>> cycles;
    std::vector<std::array<int, 2>> seenAt(size, {-1, -1});
    std::vector<int> walk;
    for (const int start : starts) {
        walk = {start};
        seenAt[start][0] = 0;
        while (walk.size() > 1 || std::max(unused[0][start][0], unused[0][start][1]) >= 0) {
            auto& side = unused[(walk.size() - 1) % 2];
            const int here = walk.back();
            const int next = side[here][side[here][0] < 0 ? 1 : side[here][1] < 0 ? 0 : random.below(2)];
            swapNeighbour(side[here], next, -1);
            swapNeighbour(side[next], here, -1);
            const int earlier = seenAt[next][walk.size() % 2];
            if (earlier < 0) {
                seenAt[next][walk.size() % 2] = static_cast<int>(walk.size());
                walk.push_back(next);
                continue;
            }
            std::vector<int>& cycle = cycles.emplace_back(walk.begin() + earlier, walk.end());
            std::rotate(cycle.begin(), cycle.begin() + earlier % 2, cycle.end());
            for (; std::ssize(walk) > earlier + 1; walk.pop_back()) {
                seenAt[walk.back()][(walk.size() - 1) % 2] = -1;
            }
        }
        seenAt[start][0] = -1;
    }
    return cycles;
}

/// Makes children of one parent. Taking an AB-cycle's edges leaves subtours; they are known as sets of the parent's
/// segments, so a child costs time by the size of its change rather than by that of the problem.
class Assembly {
public:
    Assembly(const Cities& cities, const Individual& parent)
        : cities_(cities), child_(parent), order_(parent.cycle()), position_(order_.size()), mark_(order_.size()) {
        for (int at = 0; at < std::ssize(order_); ++at) {
            position_[order_[at]] = at;
        }
    }

    const Change& childOf(const std::vector<int>& cycle) {
        change_.removed.clear();
        change_.added.clear();
        change_.gain = 0;
        cuts_.clear();
        for (std::size_t at = 0; at < cycle.size(); at += 2) {
            const int a = cycle[at];
            const int b = cycle[at + 1];
            const int c = cycle[(at + 2) % cycle.size()];
            change_.removed.push_back(ordered(a, b));
            change_.added.push_back(ordered(b, c));
            change_.gain += cities_(a, b) - cities_(b, c);
            const auto [low, high] = ordered(position_[a], position_[b]);
            cuts_.push_back(high == low + 1 ? high : 0);
        }
        std::sort(cuts_.begin(), cuts_.end());
        child_.replace(change_.removed, change_.added);
        joinSubtours();
        child_.replace(change_.added, change_.removed);
        return change_;
    }

private:
    struct Patch {
        double cost = infinity;
        std::array<int, 4> cities{}; ///< The edges 0-1 and 2-3 give way to 0-2 and 1-3.
    };

    /// Segment i begins at position cuts_[i]; the last one runs round the end.
    int segmentOf(int city) const {
        const auto next = std::upper_bound(cuts_.begin(), cuts_.end(), position_[city]);
        return static_cast<int>((next == cuts_.begin() ? cuts_.end() : next) - cuts_.begin()) - 1;
    }

    int endOf(int segment) const {
        return segment + 1 < std::ssize(cuts_) ? cuts_[segment + 1] : cuts_.front() + cities_.size();
    }

    void joinSubtours() {
        const int segments = static_cast<int>(cuts_.size());
        DisjointSets subtours(segments);
        int count = segments;
        for (const auto& [a, b] : change_.added) {
            count -= subtours.join(segmentOf(a), segmentOf(b)) ? 1 : 0;
        }
        for (; count > 1; --count) {
            sizes_.assign(segments, 0);
            for (int segment = 0; segment < segments; ++segment) {
                sizes_[subtours.find(segment)] += endOf(segment) - cuts_[segment];
            }
            std::replace(sizes_.begin(), sizes_.end(), 0, cities_.size());
            const auto smallest = static_cast<int>(std::min_element(sizes_.begin(), sizes_.end()) - sizes_.begin());
            members_.clear();
            ++stamp_;
            for (int segment = 0; segment < segments; ++segment) {
                const int end = subtours.find(segment) == smallest ? endOf(segment) : 0;
                for (int at = cuts_[segment]; at < end; ++at) {
                    mark_[members_.emplace_back(order_[at < cities_.size() ? at : at - cities_.size()])] = stamp_;
                }
            }
            const Patch patch = cheapestPatch();
            apply(patch);
            subtours.join(smallest, segmentOf(patch.cities[2]));
        }
    }

    Patch cheapestPatch() const {
        Patch best;
        for (const int inside : members_) {
            tryPatches(inside, cities_.near(inside), best);
        }
        // A subtour that is a cluster of its own has no near city outside.
        for (std::size_t at = 0; best.cost == infinity; at += 2) {
            tryPatches(members_[at], order_, best);
            tryPatches(members_[at + 1], order_, best);
        }
        return best;
    }

    void tryPatches(int a, const std::vector<int>& candidates, Patch& best) const {
        for (const int c : candidates) {
            if (mark_[c] == stamp_) {
                continue;
            }
            for (const int b : child_.links[a]) {
                const double half = cities_(a, c) - cities_(a, b);
                for (const int d : child_.links[c]) {
                    const double cost = half + cities_(b, d) - cities_(c, d);
                    if (cost < best.cost && !cities_.areTied(a, b) && !cities_.areTied(c, d)) {
                        best = {cost, {a, b, c, d}};
                    }
                }
            }
        }
    }

    void apply(const Patch& patch) {
        const auto [a, b, c, d] = patch.cities;
        swapNeighbour(child_.links[a], b, c);
        swapNeighbour(child_.links[b], a, d);
        swapNeighbour(child_.links[c], d, a);
        swapNeighbour(child_.links[d], c, b);
        const auto note = [](Link link, std::vector<Link>& list, std::vector<Link>& opposite) {
            if (std::erase(opposite, link) == 0) {
                list.push_back(link);
            }
        };
        note(ordered(a, b), change_.removed, change_.added);
        note(ordered(c, d), change_.removed, change_.added);
        note(ordered(a, c), change_.added, change_.removed);
        note(ordered(b, d), change_.added, change_.removed);
        change_.gain -= patch.cost;
    }

    const Cities& cities_;
    Individual child_;
    Cycle order_;
    std::vector<int> position_;
    std::vector<int> mark_; ///< `stamp_` for the cities of the subtour at hand.
    int stamp_ = 0;
    std::vector<int> cuts_;
    std::vector<int> sizes_;
    std::vector<int> members_;
    Change change_;
};

} // namespace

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
        here = links[city][0] ^ links[city][1] ^ before;
        before = city;
    }
    return order;
}

void Individual::replace(const std::vector<Link>& removed, const std::vector<Link>& added) {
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

int EdgeCounts::count(Link link) const {
    for (const auto& [other, users] : counts_[link.first]) {
        if (other == link.second) {
            return users;
        }
    }
    return 0;
}

void EdgeCounts::add(Link link, int amount) {
    for (auto& [other, users] : counts_[link.first]) {
        if (other == link.second) {
            users += amount;
            return;
        }
    }
    counts_[link.first].emplace_back(link.second, amount);
}

void EdgeCounts::apply(const Change& change) {
    for (const Link& link : change.removed) {
        add(link, -1);
    }
    for (const Link& link : change.added) {
        add(link, 1);
    }
}

double EdgeCounts::entropyLoss(const Change& change) const {
    double loss = 0;
    for (const Link& link : change.removed) {
        const int users = count(link);
        loss += entropy_[users] - entropy_[users - 1];
    }
    for (const Link& link : change.added) {
        const int users = count(link);
        loss += entropy_[users] - entropy_[users + 1];
    }
    return loss;
}

Change bestChild(const Cities& cities, const Individual& parent, const Individual& donor, const EdgeCounts& counts,
                 Random& random) {
    std::vector<std::vector<int>> cycles = alternatingCycles(parent, donor, random);
    random.shuffle(cycles);
    cycles.resize(std::min(cycles.size(), childrenOfAPair));
    Assembly assembly(cities, parent);
    Change best;
    double bestWorth = 0;
    for (const std::vector<int>& cycle : cycles) {
        const Change& change = assembly.childOf(cycle);
        if (change.gain > toleranceAt(parent.length)) {
            if (const double worth = change.gain / std::max(counts.entropyLoss(change), 1e-9); worth > bestWorth) {
                bestWorth = worth;
                best = change;
            }
        }
    }
    return best;
}

} // namespace thermarover::allocation
