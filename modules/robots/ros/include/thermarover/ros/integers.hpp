#pragma once

#include <QCborValue>
#include <cmath>

namespace thermarover::ros {

/// Like QCborValue::toInteger, but defined for a number that no integer can hold.
inline qint64 integerOf(const QCborValue& value, qint64 otherwise = 0) {
    if (value.isDouble() && !(std::abs(value.toDouble()) < 1e18)) {
        return otherwise;
    }
    return value.toInteger(otherwise);
}

} // namespace thermarover::ros
