#pragma once

#include <numeric>
#include <vector>

namespace thermarover {

/// Union-find over the numbers from 0.
class DisjointSets {
public:
    explicit DisjointSets(std::size_t count = 0) : parents_(count) { std::iota(parents_.begin(), parents_.end(), 0); }

    /// Adds a set of one new number and returns it.
    int add() { return parents_.emplace_back(static_cast<int>(parents_.size())); }

    /// The member that stands for the set of `member`.
    int find(int member) {
        while (parents_[member] != member) {
            // Path halving.
            parents_[member] = parents_[parents_[member]];
            member = parents_[member];
        }
        return member;
    }

    /// Joins two sets under the root of `kept`. False if they were one already.
    bool join(int kept, int absorbed) {
        kept = find(kept);
        absorbed = find(absorbed);
        parents_[absorbed] = kept;
        return kept != absorbed;
    }

private:
    std::vector<int> parents_;
};

} // namespace thermarover
