#pragma once

#include "thermarover/link/messages.hpp"

/// Messages between two of our programs on one computer, in the encoding of records.
namespace thermarover {

std::string bytesOfMessage(const Message& message);

/// What cannot be read becomes a `Bad` message.
Message messageOfBytes(std::string_view bytes);

} // namespace thermarover
