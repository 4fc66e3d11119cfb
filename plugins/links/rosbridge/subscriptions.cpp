#include "subscriptions.hpp"

#include "thermarover/core/clock.hpp"

namespace thermarover::ros {

Subscriptions::Subscriptions(Bridge& bridge, const Address& address)
    : bridge_(bridge),
      cbor_(address.choice("encoding", {"cbor", "json"}) == "cbor"),
      steered_(address.option("steer").has_value()),
      pacing_(steered_) {}

void Subscriptions::reset() {
    byTopic_.clear();
    pacing_ = Pacing(steered_);
}

void Subscriptions::follow(const Topics& topics) {
    for (const std::string& name : roleNames.all()) {
        const Role role = *roleNames.find(name);
        const QString topic = QString::fromStdString(topics.chosen(role));
        const QString type = QString::fromStdString(topics.typeFor(role));
        const auto known = byTopic_.find(topic);
        // A topic that the address names is asked for before it exists, with a type that is only a guess.
        const bool isRetyped =
            known != byTopic_.end() && known->second.type != type && !topics.typeOf(topic.toStdString()).empty();
        if (topic.isEmpty() || (roleOf(topic) == role && !isRetyped)) {
            continue;
        }
        std::erase_if(byTopic_, [&](const auto& entry) {
            if (entry.second.role == role) {
                bridge_.send({{"op", "unsubscribe"}, {"id", entry.first}, {"topic", entry.first}});
            }
            return entry.second.role == role;
        });
        ask(topic, {role, type});
        if (role == Role::Tf) {
            ask(topic + "_static", {role, type});
        }
    }
}

void Subscriptions::pace(double delay) {
    if (!pacing_.observe(delay, steadySeconds())) {
        return;
    }
    for (const auto& [topic, subscription] : byTopic_) {
        if (subscription.interval != pacing_.intervalOf(subscription.role)) {
            ask(topic, subscription);
        }
    }
}

/// The bridge takes a subscription with the same id as a change of the earlier one.
void Subscriptions::ask(const QString& topic, Subscription subscription) {
    const Role role = subscription.role;
    subscription.interval = pacing_.intervalOf(role);
    QJsonObject operation{{"op", "subscribe"}, {"id", topic}, {"topic", topic}, {"type", subscription.type}};
    // Several nodes publish transforms, and an IMU's readings are summed, so none of those may be dropped.
    if (role != Role::Tf && role != Role::Imu) {
        operation.insert("throttle_rate", subscription.interval);
        operation.insert("queue_length", 1);
    }
    if (cbor_ && (role == Role::Laser || role == Role::Cloud || role == Role::Image || role == Role::Thermal)) {
        operation.insert("compression", "cbor");
    }
    byTopic_.insert_or_assign(topic, std::move(subscription));
    bridge_.send(operation);
}

std::optional<Role> Subscriptions::roleOf(const QString& topic) const {
    if (const auto known = byTopic_.find(topic); known != byTopic_.end()) {
        return known->second.role;
    }
    return std::nullopt;
}

bool Subscriptions::has(Role role) const {
    return std::ranges::any_of(byTopic_, [&](const auto& entry) { return entry.second.role == role; });
}

} // namespace thermarover::ros
