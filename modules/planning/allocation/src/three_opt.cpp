#include "three_opt.hpp"

#include <deque>

namespace thermarover::allocation {
namespace {

/// The nearest-neighbour tour skips one in this many neighbours.
constexpr int neighboursPerSkip = 4;

/// Cities are named t1 to t6 as in Lin and Kernighan: t1-t2, t3-t4 and t5-t6 go; t2-t3, t4-t5 and t6-t1 come.
/// It searches neighbour lists under the gain criterion. The queue of waiting cities acts as the don't-look bits.
class ThreeOpt {
public:
    ThreeOpt(const Cities& cities, Cycle cycle)
        : cities_(cities),
          order_(std::move(cycle)),
          size_(cities.size()),
          position_(size_),
          waiting_(order_.begin(), order_.end()),
          isWaiting_(size_, 1),
          leastGain_(toleranceAt(cities.lengthOf(order_))) {
        for (int at = 0; at < size_; ++at) {
            position_[order_[at]] = at;
        }
    }

    Cycle run() {
        while (!waiting_.empty()) {
            const int city = waiting_.front();
            waiting_.pop_front();
            isWaiting_[city] = 0;
            for (const int direction : {1, -1}) {
                direction_ = direction;
                if (improveFrom(city)) {
                    break;
                }
            }
        }
        return order_;
    }

private:
    int wrapped(int at) const {
        if (at < 0) {
            return at + size_;
        }
        if (at >= size_) {
            return at - size_;
        }
        return at;
    }

    int after(int city) const { return order_[wrapped(position_[city] + direction_)]; }
    int before(int city) const { return order_[wrapped(position_[city] - direction_)]; }

    bool liesBetween(int first, int city, int last) const {
        return wrapped(direction_ * (position_[city] - position_[first])) <=
               wrapped(direction_ * (position_[last] - position_[first]));
    }

    /// Turns a-b … c-d into a-c … b-d, by reversing the shorter side.
    void twoOptMove(int a, int b, int c, int d) {
        int low = position_[b];
        int high = position_[c];
        if (order_[wrapped(position_[a] + 1)] != b) {
            std::swap(low, high);
        }
        int count = wrapped(high - low) + 1;
        if (2 * count > size_) {
            const int afterHigh = wrapped(high + 1);
            high = wrapped(low - 1);
            low = afterHigh;
            count = size_ - count;
        }
        for (; count > 1; count -= 2) {
            std::swap(order_[low], order_[high]);
            position_[order_[low]] = low;
            position_[order_[high]] = high;
            low = wrapped(low + 1);
            high = wrapped(high - 1);
        }
        for (const int city : {a, b, c, d}) {
            if (isWaiting_[city] == 0) {
                isWaiting_[city] = 1;
                waiting_.push_back(city);
            }
        }
    }

    bool improveFrom(int t1) {
        const int t2 = after(t1);
        if (cities_.areTied(t1, t2)) {
            return false;
        }
        for (const int t3 : cities_.near(t2)) {
            const double gain = cities_(t1, t2) - cities_(t2, t3);
            if (gain <= leastGain_) {
                break;
            }
            if (t3 != after(t2) && (tryReversals(t1, t2, t3, gain) || trySegmentMoves(t1, t2, t3, gain))) {
                return true;
            }
        }
        return false;
    }

    bool closes(int t1, int t5, int t6, double gain) const {
        return !cities_.areTied(t5, t6) && gain + cities_(t5, t6) - cities_(t6, t1) > leastGain_;
    }

    /// Calls `finish` with each t5 that leaves a gain, until it returns true.
    template <typename Finish>
    bool tryThirdEdges(int t3, int t4, double gain, const Finish& finish) const {
        if (cities_.areTied(t3, t4)) {
            return false;
        }
        for (const int t5 : cities_.near(t4)) {
            const double left = gain + cities_(t3, t4) - cities_(t4, t5);
            if (left <= leastGain_) {
                break;
            }
            if (t5 != after(t4) && t5 != before(t4) && finish(t5, left)) {
                return true;
            }
        }
        return false;
    }

    /// With t4 before t3, two edges already make a cycle: a 2-opt move, or else two of them in sequence.
    bool tryReversals(int t1, int t2, int t3, double gain) {
        const int t4 = before(t3);
        if (closes(t1, t3, t4, gain)) {
            twoOptMove(t1, t2, t4, t3);
            return true;
        }
        return tryThirdEdges(t3, t4, gain, [&](int t5, double left) {
            const int t6 = liesBetween(t2, t5, t4) ? after(t5) : before(t5);
            if (t5 == t1 || !closes(t1, t5, t6, left)) {
                return false;
            }
            twoOptMove(t1, t2, t4, t3);
            twoOptMove(t1, t4, t6, t5);
            return true;
        });
    }

    /// With t4 after t3, the stretch from t2 to t3 becomes a subtour, which the third edge has to open. That moves a
    /// segment as it is (the move that Or-opt makes with short ones), or reverses two neighbouring segments.
    bool trySegmentMoves(int t1, int t2, int t3, double gain) {
        const int t4 = after(t3);
        if (t4 == t1) {
            return false;
        }
        return tryThirdEdges(t3, t4, gain, [&](int t5, double left) {
            if (!liesBetween(t2, t5, t3)) {
                return false;
            }
            if (const int t6 = after(t5); closes(t1, t5, t6, left)) {
                twoOptMove(t1, t2, t3, t4);
                twoOptMove(t1, t3, t6, t5);
                twoOptMove(t3, t5, t2, t4);
                return true;
            }
            if (const int t6 = before(t5); t5 != t2 && closes(t1, t5, t6, left)) {
                twoOptMove(t1, t2, t6, t5);
                twoOptMove(t2, t5, t3, t4);
                return true;
            }
            return false;
        });
    }

    const Cities& cities_;
    Cycle order_;
    int size_;
    std::vector<int> position_;
    std::deque<int> waiting_;
    std::vector<char> isWaiting_;
    double leastGain_;
    int direction_ = 1;
};

} // namespace

Cycle randomisedNearestNeighbour(const Cities& cities, Random& random) {
    std::vector<char> visited(cities.size());
    std::vector<int> free = firstNumbers(cities.size());
    Cycle cycle;
    int city = random.below(cities.size());
    while (city >= 0) {
        const int here = cities.partnerOf(city);
        for (const int each : {city, here}) {
            if (visited[each] == 0) {
                visited[each] = 1;
                cycle.push_back(each);
            }
        }
        city = -1;
        for (const int other : cities.near(here)) {
            if (visited[other] == 0) {
                city = other;
                if (random.below(neighboursPerSkip) != 0) {
                    break;
                }
            }
        }
        if (city < 0) {
            std::erase_if(free, [&](int other) { return visited[other] != 0; });
            const auto nearest = std::min_element(free.begin(), free.end(),
                                                  [&](int a, int b) { return cities(here, a) < cities(here, b); });
            if (nearest != free.end()) {
                city = *nearest;
            }
        }
    }
    return cycle;
}

Cycle withThreeOpt(const Cities& cities, Cycle cycle) {
    if (std::ssize(cycle) < fewestCitiesWithChoice) {
        return cycle;
    }
    return ThreeOpt(cities, std::move(cycle)).run();
}

} // namespace thermarover::allocation
