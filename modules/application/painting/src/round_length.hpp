#pragma once

#include <cmath>

namespace thermarover {

/// The greatest of 1, 2 or 5 times a power of ten that is not above `length`.
inline double roundLengthBelow(double length) {
    const double power = std::pow(10, std::floor(std::log10(length)));
    if (length >= 5 * power) {
        return 5 * power;
    }
    if (length >= 2 * power) {
        return 2 * power;
    }
    return power;
}

} // namespace thermarover
