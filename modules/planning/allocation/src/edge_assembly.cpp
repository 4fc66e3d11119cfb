#include "edge_assembly.hpp"

#include "thermarover/core/disjoint_sets.hpp"

#include <algorithm>

namespace thermarover::allocation {
namespace {

constexpr std::size_t childrenOfAPair = 30;
/// A child that costs no diversity is scored as if it cost this much, so that its gain decides.
constexpr double leastEntropyLoss = 1e-9;

CityPair ordered(int a, int b) {
    return {std::min(a, b), std::max(a, b)};
}

/// One of a city's two neighbours that has not been used yet, at random if neither has. Used ones are negative.
int unusedNeighbour(const std::array<int, 2>& neighbours, Random& random) {
    if (neighbours[0] < 0) {
        return neighbours[1];
    }
    if (neighbours[1] < 0) {
        return neighbours[0];
    }
    return neighbours[random.below(2)];
}

/// Divides the edges that only one of two tours has into AB-cycles: closed walks that take by turns an edge of the
/// parent (A) and one of the donor (B).
std::vector<std::vector<int>> abCycles(const Individual& parent, const Individual& donor, Random& random) {
    const int size = static_cast<int>(parent.links.size());
    // The edges of A and of B that no walk has taken yet. Those that both tours have are in no AB-cycle.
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
    // For each city, its even and its odd position in the walk. Coming back to one of equal parity closes a cycle.
    std::vector<std::array<int, 2>> seenAt(size, {-1, -1});
    std::vector<int> walk;
    for (const int start : starts) {
        walk = {start};
        seenAt[start][0] = 0;
        while (walk.size() > 1 || std::max(unused[0][start][0], unused[0][start][1]) >= 0) {
            auto& side = unused[(walk.size() - 1) % 2];
            const int here = walk.back();
            const int next = unusedNeighbour(side[here], random);
            swapNeighbour(side[here], next, -1);
            swapNeighbour(side[next], here, -1);
            const int earlier = seenAt[next][walk.size() % 2];
            if (earlier < 0) {
                seenAt[next][walk.size() % 2] = static_cast<int>(walk.size());
                walk.push_back(next);
                continue;
            }
            std::vector<int>& cycle = cycles.emplace_back(walk.begin() + earlier, walk.end());
            std::rotate(cycle.begin(), cycle.begin() + earlier % 2, cycle.end()); // It has to start with an edge of A.
            while (std::ssize(walk) > earlier + 1) {
                seenAt[walk.back()][(walk.size() - 1) % 2] = -1;
                walk.pop_back();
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
            const bool closesTheOrder = high != low + 1; // The edge from the last position to the first.
            cuts_.push_back(closesTheOrder ? 0 : high);
        }
        std::sort(cuts_.begin(), cuts_.end());
        child_.replace(change_.removed, change_.added);
        joinSubtours();
        child_.replace(change_.added, change_.removed);
        return change_;
    }

private:
    struct Exchange {
        double cost = infinity;
        std::array<int, 4> cities{}; ///< The edges 0-1 and 2-3 give way to 0-2 and 1-3.
    };

    /// Segment i begins at position cuts_[i]; the last one runs round the end.
    int segmentOf(int city) const {
        const auto next = std::upper_bound(cuts_.begin(), cuts_.end(), position_[city]);
        if (next == cuts_.begin()) {
            return static_cast<int>(cuts_.size()) - 1;
        }
        return static_cast<int>(next - cuts_.begin()) - 1;
    }

    int endOf(int segment) const {
        if (segment + 1 < std::ssize(cuts_)) {
            return cuts_[segment + 1];
        }
        return cuts_.front() + cities_.size();
    }

    /// The city at a position that may have run once round the end.
    int cityAt(int position) const {
        if (position >= cities_.size()) {
            position -= cities_.size();
        }
        return order_[position];
    }

    /// Joins the smallest subtour to another by the cheapest 2-opt exchange, until one tour is left.
    void joinSubtours() {
        const int segments = static_cast<int>(cuts_.size());
        DisjointSets subtours(segments);
        int count = segments;
        for (const auto& [a, b] : change_.added) {
            if (subtours.join(segmentOf(a), segmentOf(b))) {
                --count;
            }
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
                if (subtours.find(segment) != smallest) {
                    continue;
                }
                const int end = endOf(segment);
                for (int at = cuts_[segment]; at < end; ++at) {
                    const int city = cityAt(at);
                    members_.push_back(city);
                    mark_[city] = stamp_;
                }
            }
            const Exchange exchange = cheapestExchange();
            apply(exchange);
            subtours.join(smallest, segmentOf(exchange.cities[2]));
        }
    }

    Exchange cheapestExchange() const {
        Exchange best;
        for (const int inside : members_) {
            tryExchanges(inside, cities_.near(inside), best);
        }
        // A subtour that is a cluster of its own has no near city outside.
        for (std::size_t at = 0; best.cost == infinity; at += 2) {
            tryExchanges(members_[at], order_, best);
            tryExchanges(members_[at + 1], order_, best);
        }
        return best;
    }

    void tryExchanges(int a, const std::vector<int>& candidates, Exchange& best) const {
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

    void apply(const Exchange& exchange) {
        const auto [a, b, c, d] = exchange.cities;
        swapNeighbour(child_.links[a], b, c);
        swapNeighbour(child_.links[b], a, d);
        swapNeighbour(child_.links[c], d, a);
        swapNeighbour(child_.links[d], c, b);
        // An edge that is first added and then removed, or the reverse, is no change.
        const auto record = [](CityPair link, std::vector<CityPair>& list, std::vector<CityPair>& opposite) {
            if (std::erase(opposite, link) == 0) {
                list.push_back(link);
            }
        };
        record(ordered(a, b), change_.removed, change_.added);
        record(ordered(c, d), change_.removed, change_.added);
        record(ordered(a, c), change_.added, change_.removed);
        record(ordered(b, d), change_.added, change_.removed);
        change_.gain -= exchange.cost;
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

Change bestChild(const Cities& cities, const Individual& parent, const Individual& donor, const EdgeCounts& counts,
                 Random& random) {
    std::vector<std::vector<int>> cycles = abCycles(parent, donor, random);
    random.shuffle(cycles);
    cycles.resize(std::min(cycles.size(), childrenOfAPair));
    Assembly assembly(cities, parent);
    Change best;
    double bestScore = 0;
    for (const std::vector<int>& cycle : cycles) {
        const Change& change = assembly.childOf(cycle);
        if (change.gain > toleranceAt(parent.length)) {
            const double score = change.gain / std::max(counts.entropyLoss(change), leastEntropyLoss);
            if (score > bestScore) {
                bestScore = score;
                best = change;
            }
        }
    }
    return best;
}

} // namespace thermarover::allocation
