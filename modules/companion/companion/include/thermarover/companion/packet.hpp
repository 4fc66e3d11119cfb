#pragma once

#include "thermarover/core/json.hpp"

/// What the companion page and the program send each other, one to a WebSocket message (docs/companion.md).
namespace thermarover {

struct Packet {
    static constexpr std::size_t longestHead = 4096; ///< Bytes, for packets that a page sends.

    /// Throws InputError. The body refers to `bytes`.
    static Packet read(std::string_view bytes, std::size_t mostHeadBytes = longestHead);

    JsonValue head;
    std::string_view body;

    std::string type() const { return head["type"].text(); }
};

/// The head's length in four bytes, the head padded with blanks to a multiple of four, and the body.
std::string packetOf(const Json& head, std::string_view body = {});

using Packets = std::vector<std::string>;

} // namespace thermarover
