#include "tour_cuts.hpp"

#include "problem.hpp"

#include "thermarover/core/disjoint_sets.hpp"

#include <algorithm>

namespace thermarover::allocation {
namespace {

constexpr double slack = 1e-6;
/// A cut is worth adding only if it is violated by this much of an edge.
constexpr double leastSubtourViolation = 100 * slack;
constexpr double leastBlossomViolation = 0.01;

bool isWhole(const UsedEdge& edge) {
    return edge.amount > 1 - slack;
}

/// The groups of cities that the edges which `joins` accepts hold together.
struct Groups {
    std::vector<std::vector<int>> members;
    std::vector<int> groupOf;

    template <typename Joins>
    Groups(int cities, const std::vector<UsedEdge>& edges, const Joins& joins) : groupOf(cities, -1) {
        DisjointSets sets(cities);
        for (const UsedEdge& edge : edges) {
            if (joins(edge)) {
                sets.join(edge.a, edge.b);
            }
        }
        for (int city = 0; city < cities; ++city) {
            int& group = groupOf[sets.find(city)];
            if (group < 0) {
                group = static_cast<int>(members.size());
                members.emplace_back();
            }
            groupOf[city] = group;
            members[group].push_back(city);
        }
    }
};

/// A set and its complement say the same, and the smaller makes the sparser row.
Cut subtourCut(int cities, std::vector<int> set) {
    if (2 * std::ssize(set) > cities) {
        std::sort(set.begin(), set.end());
        std::vector<int> rest = firstNumbers(cities);
        std::erase_if(rest, [&](int city) { return std::binary_search(set.begin(), set.end(), city); });
        set = rest;
    }
    return {{set}, static_cast<int>(set.size()) - 1};
}

/// Stoer and Wagner's minimum cut, keeping every phase's cut that is below two. Paths of whole edges are shrunk first,
/// which loses none.
std::vector<Cut> stoerWagnerCuts(int cities, const std::vector<UsedEdge>& edges) {
    Groups groups(cities, edges, isWhole);
    DistanceTable weight(static_cast<int>(groups.members.size()));
    for (const UsedEdge& edge : edges) {
        weight(groups.groupOf[edge.a], groups.groupOf[edge.b]) += edge.amount;
        weight(groups.groupOf[edge.b], groups.groupOf[edge.a]) += edge.amount;
    }
    std::vector<Cut> cuts;
    std::vector<int> alive = firstNumbers(weight.size());
    while (alive.size() > 1) {
        // One phase: put the groups in maximum adjacency order, and merge the last two.
        std::vector<double> connectivity(weight.size());
        for (auto next = alive.begin(); next != alive.end(); ++next) {
            std::iter_swap(next, std::max_element(next, alive.end(),
                                                  [&](int a, int b) { return connectivity[a] < connectivity[b]; }));
            for (auto other = next + 1; other != alive.end(); ++other) {
                connectivity[*other] += weight(*next, *other);
            }
        }
        const int last = alive.back();
        const int kept = alive[alive.size() - 2];
        if (connectivity[last] < 2 - leastSubtourViolation) {
            cuts.push_back(subtourCut(cities, groups.members[last]));
        }
        groups.members[kept].insert(groups.members[kept].end(), groups.members[last].begin(),
                                    groups.members[last].end());
        for (const int other : alive) {
            weight(kept, other) += weight(last, other);
            weight(other, kept) = weight(kept, other);
        }
        alive.pop_back();
    }
    return cuts;
}

/// The odd-component heuristic for blossoms. A handle is a component of the edges whose amount lies between `margin`
/// and 1 - `margin`. Its teeth are the edges with a greater amount that leave it.
void addBlossoms(int cities, const std::vector<UsedEdge>& edges, double margin, std::vector<Cut>& cuts) {
    const Groups handles(cities, edges,
                         [&](const UsedEdge& edge) { return edge.amount > margin && edge.amount < 1 - margin; });
    for (int handle = 0; handle < std::ssize(handles.members); ++handle) {
        if (handles.members[handle].size() < 3) {
            continue;
        }
        Cut cut{{handles.members[handle]}};
        double used = 0;
        for (const UsedEdge& edge : edges) {
            const bool hasA = handles.groupOf[edge.a] == handle;
            const bool hasB = handles.groupOf[edge.b] == handle;
            if (hasA && hasB) {
                used += edge.amount;
            } else if (hasA != hasB && edge.amount >= 1 - margin) {
                used += edge.amount;
                cut.sets.push_back({edge.a, edge.b});
            }
        }
        const auto teeth = static_cast<int>(cut.sets.size()) - 1;
        cut.most = static_cast<int>(cut.sets.front().size()) + teeth / 2;
        if (teeth % 2 == 1 && used > cut.most + leastBlossomViolation) {
            cuts.push_back(std::move(cut));
        }
    }
}

} // namespace

std::vector<Cut> violatedCuts(int cities, const std::vector<UsedEdge>& edges) {
    std::vector<Cut> cuts;
    const Groups parts(cities, edges, [](const UsedEdge& edge) { return edge.amount > slack; });
    if (parts.members.size() > 1) {
        for (const std::vector<int>& part : parts.members) {
            cuts.push_back(subtourCut(cities, part));
        }
        return cuts;
    }
    cuts = stoerWagnerCuts(cities, edges);
    for (const double margin : {slack, 0.15, 0.3}) {
        if (cuts.empty()) {
            addBlossoms(cities, edges, margin, cuts);
        }
    }
    return cuts;
}

} // namespace thermarover::allocation
