#include "thermarover/record/wire_format.hpp"

#include "encoding.hpp"

#include <nlohmann/json.hpp>

namespace thermarover {

std::string bytesOfMessage(const Message& message) {
    const record::Encoded encoded = record::encode(message.body);
    const nlohmann::json parts{message.robot, message.time, encoded.kind, encoded.json,
                               nlohmann::json::binary({encoded.data.begin(), encoded.data.end()})};
    std::string bytes;
    nlohmann::json::to_cbor(parts, bytes);
    return bytes;
}

Message messageOfBytes(std::string_view bytes) {
    try {
        const auto parts = nlohmann::json::from_cbor(bytes);
        const auto& data = parts.at(4).get_binary();
        return {parts.at(0), parts.at(1), record::decode({parts.at(2), parts.at(3), {data.begin(), data.end()}})};
    } catch (const nlohmann::json::exception&) {
        return {.body = message::Bad{"a message that cannot be read"}};
    }
}

} // namespace thermarover
