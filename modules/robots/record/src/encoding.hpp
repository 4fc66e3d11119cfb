#pragma once

#include "thermarover/link/messages.hpp"

namespace thermarover::record {

/// A message's body as a record holds it.
struct Encoded {
    std::string kind;
    std::string json;
    std::string data; ///< Points or a JPEG.
};

Encoded encode(const Message::Body& body);

/// What cannot be read becomes a `Bad` message.
Message::Body decode(const Encoded& encoded);

} // namespace thermarover::record
