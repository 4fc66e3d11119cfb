#pragma once

#include "thermarover/ros/integers.hpp"

#include <QCborArray>
#include <stdexcept>

/// What the decoders of this module share.
namespace thermarover::ros {

inline void require(bool holds, const char* fault) {
    if (!holds) {
        throw std::runtime_error(fault);
    }
}

inline qint64 countOf(const QCborValue& value) {
    const qint64 count = integerOf(value, -1);
    require(count >= 0 && count < (1 << 30), "a size is missing or absurd");
    return count;
}

/// A byte string in CBOR, and base64 in JSON.
inline QByteArray bytesOf(const QCborValue& value) {
    QByteArray bytes =
        value.isString() ? QByteArray::fromBase64(value.toString().toLatin1()) : value.taggedValue(value).toByteArray();
    for (const auto& item : value.toArray()) {
        bytes.append(static_cast<char>(integerOf(item)));
    }
    return bytes;
}

inline double secondsOf(const QCborValue& stamp) {
    return stamp["sec"].toDouble() + stamp["secs"].toDouble() +
           1e-9 * (stamp["nanosec"].toDouble() + stamp["nsecs"].toDouble());
}

} // namespace thermarover::ros
