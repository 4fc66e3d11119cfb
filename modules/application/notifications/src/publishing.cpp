#include "channels.hpp"

#include "thermarover/core/clock.hpp"
#include "thermarover/mqtt/broker.hpp"

#include <nlohmann/json.hpp>

namespace thermarover::notifications {

std::string topicOf(const Address& address) {
    address.requireOptionsAmong({"ca", "certificate", "key"});
    std::string topic = address.path.substr(std::min(address.path.find_first_not_of('/'), address.path.size()));
    if (address.host.empty() || topic.empty() || topic.find_first_of("+#") != std::string::npos) {
        throw InputError("the address names no broker and topic", "Write it like mqtt://broker/building/rounds.");
    }
    return topic;
}

void publish(const Notice& notice, const Address& address, const std::string& password, const Progress& progress) {
    const std::string topic = topicOf(address);
    std::string failure;
    mqtt::Broker broker(address, password,
                        {[&](bool /*up*/, const std::string& reason) { failure = reason; },
                         [](const std::string&, std::string_view) {}});
    const double deadline = steadySeconds() + secondsToDeliver;
    bool sent = false;
    while (!broker.isAcknowledged()) {
        progress.throwIfCancelled();
        if (!failure.empty() || steadySeconds() > deadline) {
            throw NoSolution(failure.empty() ? "the broker does not take the message" : failure,
                             "Check the address and the broker.");
        }
        mqtt::Broker::await(broker.socket());
        broker.work();
        sent = sent || broker.publishSurely(topic, textOf(toJson(notice)));
    }
}

} // namespace thermarover::notifications
