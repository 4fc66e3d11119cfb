#pragma once

#include <cstdint>
#include <utility>
#include <vector>

namespace thermarover::allocation {

/// SplitMix64. The standard distributions are slower, and differ from one library to the next.
class Random {
public:
    explicit Random(std::uint64_t seed) : state_(seed) {}

    std::uint64_t next() {
        state_ += 0x9e3779b97f4a7c15;
        std::uint64_t bits = state_;
        bits = (bits ^ (bits >> 30)) * 0xbf58476d1ce4e5b9;
        bits = (bits ^ (bits >> 27)) * 0x94d049bb133111eb;
        return bits ^ (bits >> 31);
    }

    /// From 0 to `count` - 1.
    int below(std::size_t count) { return static_cast<int>((next() >> 32) * count >> 32); }
    /// Above 0 and up to 1.
    double fraction() { return static_cast<double>((next() >> 11) + 1) * 0x1p-53; }

    /// A seed for each of `count` pieces of work, so that they can run in any order.
    std::vector<std::uint64_t> seeds(std::size_t count) {
        std::vector<std::uint64_t> result(count);
        for (std::uint64_t& seed : result) {
            seed = next();
        }
        return result;
    }

    template <typename Item>
    void shuffle(std::vector<Item>& items) {
        for (std::size_t left = items.size(); left > 1; --left) {
            std::swap(items[left - 1], items[below(left)]);
        }
    }

private:
    std::uint64_t state_;
};

} // namespace thermarover::allocation
