#pragma once

#include "thermarover/ros/integers.hpp"

#include <QCborArray>
#include <bit>
#include <stdexcept>

/// What the decoders of this module share.
namespace thermarover::ros {

inline void require(bool holds, const char* fault) {
    if (!holds) {
        throw std::runtime_error(fault);
    }
}

inline std::endian byteOrder(bool bigEndian) {
    return bigEndian ? std::endian::big : std::endian::little;
}

inline qint64 countOf(const QCborValue& value) {
    const qint64 count = integerOf(value, -1);
    require(count >= 0 && count < (1 << 30), "a size is missing or absurd");
    return count;
}

/// Takes base64 in JSON, a byte string in CBOR, or a list of numbers.
inline QByteArray bytesOf(const QCborValue& value) {
    if (value.isString()) {
        return QByteArray::fromBase64(value.toString().toLatin1());
    }
    QByteArray bytes = value.taggedValue(value).toByteArray();
    for (const auto& item : value.toArray()) {
        bytes.append(static_cast<char>(integerOf(item)));
    }
    return bytes;
}

/// ROS 1 and ROS 2 name a stamp's members differently. Those that are absent count as zero.
inline double secondsOf(const QCborValue& stamp) {
    return stamp["sec"].toDouble() + stamp["secs"].toDouble() +
           1e-9 * (stamp["nanosec"].toDouble() + stamp["nsecs"].toDouble());
}

} // namespace thermarover::ros
