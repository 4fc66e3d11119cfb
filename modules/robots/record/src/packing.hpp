#pragma once

#include "encoding.hpp"

/// How the data of messages is compressed, without loss (docs/formats.md).
namespace thermarover::record {

struct Packed {
    std::string method; ///< Empty if the bytes are as they were.
    std::string bytes;
};

/// By the method that makes it smallest.
Packed pack(const Encoded& encoded);

/// Throws std::runtime_error at damaged data or an unknown method.
std::string unpack(Packed packed);

} // namespace thermarover::record
