#pragma once

#include "thermarover/mqtt/broker.hpp"

#include <mutex>

namespace thermarover::mqtt {

/// One of the users of a connection to a broker. All that name the same broker and user share one connection and one
/// thread, so that hundreds of vehicles cost little more than one.
class Subscriber {
public:
    /// These are called on that thread, and never while a `lock` is held.
    struct Handlers {
        Broker::Listener listener;
        std::function<void()> tick; ///< Some times a second.
    };

    /// Throws InputError for a wrong address or certificate file.
    Subscriber(const Address& address, const std::string& password);
    Subscriber(const Subscriber&) = delete;
    Subscriber& operator=(const Subscriber&) = delete;
    ~Subscriber();

    /// Once, when the handlers are ready to be called. The topics have no wildcards.
    void listen(std::vector<std::string> topics, Handlers handlers);

    /// Keeps the handlers from running. It may have to wait while the broker's name is being looked up.
    [[nodiscard]] std::unique_lock<std::mutex> lock();
    /// At most once. From a handler, or with the lock.
    void publish(const std::string& topic, const std::string& payload);

private:
    class Connection;

    std::shared_ptr<Connection> connection_;
    std::vector<std::string> topics_;
    Handlers handlers_;
};

} // namespace thermarover::mqtt
