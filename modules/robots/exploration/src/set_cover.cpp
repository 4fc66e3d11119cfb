#include "set_cover.hpp"

#include <algorithm>

namespace thermarover::exploration {
namespace {

/// Keeps what each set would add, so that an exchange costs only what it changes.
class Covering {
public:
    Covering(const std::vector<std::vector<int>>& sets, int elements)
        : sets_(sets), setsWith_(elements), times_(elements), gains_(sets.size()) {
        for (int set = 0; set < std::ssize(sets); ++set) {
            gains_[set] = static_cast<int>(sets[set].size());
            for (const int element : sets[set]) {
                setsWith_[element].push_back(set);
            }
        }
    }

    const SetCover& cover() const { return cover_; }

    bool addBest() {
        const auto best = std::max_element(gains_.begin(), gains_.end());
        if (best == gains_.end() || *best == 0) {
            return false;
        }
        add(static_cast<int>(best - gains_.begin()));
        return true;
    }

    void dropLeastNeeded() {
        const auto loss = [this](int set) {
            return std::count_if(sets_[set].begin(), sets_[set].end(),
                                 [this](int element) { return times_[element] == 1; });
        };
        drop(std::min_element(cover_.sets.begin(), cover_.sets.end(), [&](int a, int b) { return loss(a) < loss(b); }));
    }

    /// Replaces each set in turn by the best one, until a pass gains nothing.
    void exchange() {
        int before = -1;
        while (before < cover_.covered) {
            before = cover_.covered;
            for (std::size_t turn = 0; turn < cover_.sets.size(); ++turn) {
                drop(cover_.sets.begin());
                addBest();
            }
        }
    }

private:
    void add(int set) {
        cover_.sets.push_back(set);
        for (const int element : sets_[set]) {
            if (++times_[element] == 1) {
                countCovered(element, 1);
            }
        }
    }

    void drop(std::vector<int>::iterator set) {
        for (const int element : sets_[*set]) {
            if (--times_[element] == 0) {
                countCovered(element, -1);
            }
        }
        cover_.sets.erase(set);
    }

    /// `change` is 1 for an element that has become covered, and -1 for one that no longer is.
    void countCovered(int element, int change) {
        cover_.covered += change;
        for (const int set : setsWith_[element]) {
            gains_[set] -= change;
        }
    }

    const std::vector<std::vector<int>>& sets_;
    std::vector<std::vector<int>> setsWith_;
    std::vector<int> times_; ///< For each element, how many of the chosen sets hold it.
    std::vector<int> gains_; ///< For each set, how many of its elements are not yet covered.
    SetCover cover_;
};

} // namespace

SetCover smallCover(const std::vector<std::vector<int>>& sets, int elements, int wanted, const Progress& progress) {
    Covering covering(sets, elements);
    while (covering.cover().covered < wanted) {
        if (!covering.addBest()) {
            break;
        }
    }
    wanted = std::min(wanted, covering.cover().covered);
    covering.exchange();
    SetCover best = covering.cover();
    while (covering.cover().covered >= wanted && !covering.cover().sets.empty()) {
        progress.throwIfCancelled();
        best = covering.cover();
        covering.dropLeastNeeded();
        covering.exchange();
    }
    return best;
}

} // namespace thermarover::exploration
