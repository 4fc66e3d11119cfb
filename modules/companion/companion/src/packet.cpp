#include "thermarover/companion/packet.hpp"

#include <nlohmann/json.hpp>

#include <bit>
#include <cstring>

namespace thermarover {

static_assert(std::endian::native == std::endian::little, "packets hold numbers as they lie in memory");

Packet Packet::read(std::string_view bytes, std::size_t mostHeadBytes) {
    std::uint32_t length = 0;
    if (bytes.size() >= sizeof length) {
        std::memcpy(&length, bytes.data(), sizeof length);
        bytes.remove_prefix(sizeof length);
    }
    if (length == 0 || length > std::min(bytes.size(), mostHeadBytes)) {
        throw InputError("the message is damaged", "Load the page again.");
    }
    return {JsonValue::parse(bytes.substr(0, length)), bytes.substr(length)};
}

std::string packetOf(const Json& head, std::string_view body) {
    std::string text = head.dump(-1, ' ', false, Json::error_handler_t::replace);
    text.resize((text.size() + 3) / 4 * 4, ' ');
    const auto length = std::bit_cast<std::array<char, 4>>(static_cast<std::uint32_t>(text.size()));
    std::string packet;
    packet.reserve(length.size() + text.size() + body.size());
    packet.append(length.data(), length.size()).append(text).append(body);
    return packet;
}

} // namespace thermarover
