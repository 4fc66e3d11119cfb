#pragma once

#include <QCborValue>
#include <cmath>

namespace thermarover::ros {

/// As QCborValue::toInteger, which is undefined for a number that no integer can hold.
inline qint64 integerOf(const QCborValue& value, qint64 otherwise = 0) {
    return value.isDouble() && !(std::abs(value.toDouble()) < 1e18) ? otherwise : value.toInteger(otherwise);
}

} // namespace thermarover::ros
