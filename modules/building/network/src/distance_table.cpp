#include "thermarover/network/distance_table.hpp"

#include <algorithm>
#include <cmath>

namespace thermarover {

bool DistanceTable::isSymmetric() const {
    for (int from = 0; from < places_; ++from) {
        for (int to = 0; to < from; ++to) {
            const auto [less, more] = std::minmax({(*this)(from, to), (*this)(to, from)});
            if (more > less + 1e-12 * std::abs(less)) {
                return false;
            }
        }
    }
    return true;
}

bool DistanceTable::isIntegral() const {
    return std::all_of(values_.begin(), values_.end(), [](double value) { return value == std::floor(value); });
}

DistanceTable DistanceTable::transposed() const {
    DistanceTable result(places_);
    for (int from = 0; from < places_; ++from) {
        for (int to = 0; to < places_; ++to) {
            result(to, from) = (*this)(from, to);
        }
    }
    return result;
}

} // namespace thermarover
