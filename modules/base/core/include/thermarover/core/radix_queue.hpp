#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <vector>

namespace thermarover {

/// A radix heap for Dijkstra's search, in which no cost is below the last one taken (Ahuja and others, 1990). Costs of
/// zero and more sort as their bits do, and each waits in the bucket of the highest bit in which it differs from that
/// last one. This spares most of the unpredictable branches of a binary heap.
class RadixQueue {
public:
    struct Item {
        double cost = 0;
        int value = 0;
    };

    bool empty() const { return filled_ == 0; }

    void clear() {
        for (std::vector<Item>& bucket : buckets_) {
            bucket.clear();
        }
        filled_ = 0;
        last_ = 0;
    }

    void push(double cost, int value) {
        const auto bucket = std::bit_width(std::bit_cast<std::uint64_t>(cost) ^ last_);
        buckets_[bucket].push_back({cost, value});
        filled_ |= std::uint64_t{1} << bucket;
    }

    Item pop() {
        const int lowest = std::countr_zero(filled_);
        std::vector<Item>& bucket = buckets_[lowest];
        // All items of bucket 0 have the last cost. Any other is searched, and its rest is spread over lower ones.
        if (lowest > 0) {
            const auto cheapest =
                std::min_element(bucket.begin(), bucket.end(), [](Item a, Item b) { return a.cost < b.cost; });
            std::iter_swap(bucket.end() - 1, cheapest);
        }
        const Item least = bucket.back();
        bucket.pop_back();
        if (lowest > 0) {
            last_ = std::bit_cast<std::uint64_t>(least.cost);
            for (const Item item : bucket) {
                push(item.cost, item.value);
            }
            bucket.clear();
        }
        if (bucket.empty()) {
            filled_ &= ~(std::uint64_t{1} << lowest);
        }
        return least;
    }

private:
    std::array<std::vector<Item>, 64> buckets_;
    std::uint64_t filled_ = 0; ///< A bit for each bucket that has items.
    std::uint64_t last_ = 0;
};

} // namespace thermarover
