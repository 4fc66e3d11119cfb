#pragma once

#include "bridge.hpp"
#include "pacing.hpp"

namespace thermarover::ros {

/// The topics that the bridge has been asked for.
class Subscriptions {
public:
    Subscriptions(Bridge& bridge, const Address& address);

    /// For a new connection, on which nothing has been asked for.
    void reset();
    /// Subscribes to what these topics offer, and drops what they have better ones for. A role keeps a topic that has
    /// only gone from the list, as while its node restarts.
    void follow(const Topics& topics);
    /// Takes the link's delay, and slows the bulky topics down or lets them come faster.
    void pace(double delay);

    std::optional<Role> roleOf(const QString& topic) const;
    bool has(Role role) const;

private:
    struct Subscription {
        Role role;
        QString type;
        int interval = 0;
    };

    void ask(const QString& topic, Subscription subscription);

    Bridge& bridge_;
    bool cbor_;
    bool steered_;
    Pacing pacing_;
    std::map<QString, Subscription> byTopic_;
};

} // namespace thermarover::ros
