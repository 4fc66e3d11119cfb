#pragma once

#include "thermarover/link/address.hpp"

#include <functional>
#include <memory>
#include <set>

struct mosquitto;

namespace thermarover::mqtt {

/// The connection to an MQTT broker. Nothing is kept between connections, but for the subscriptions.
class Broker {
public:
    struct Listener {
        std::function<void(bool up, const std::string& reason)> changed;
        std::function<void(const std::string& topic, std::string_view payload)> received;
    };

    /// Throws InputError for a wrong address or certificate file.
    Broker(Address address, std::string password, Listener listener);
    ~Broker();

    /// Connects if it is time to, and sends and receives what it can without waiting. The listener is called from here.
    void work();
    /// What to wait on between calls of `work`; negative while there is no connection.
    int socket() const;
    /// Waits until something comes on a socket, for up to 20 ms.
    static void await(int socket);

    bool isUp() const { return up_; }
    void subscribe(const std::string& topic);
    /// At most once.
    void publish(const std::string& topic, const std::string& payload);
    /// At least once: `isAcknowledged` then says whether the broker has taken it. False if it cannot be sent.
    bool publishSurely(const std::string& topic, const std::string& payload);
    bool isAcknowledged() const { return acknowledged_; }

private:
    void connect();
    void accepted(int result);
    /// Why a call of mosquitto's gave this result, in words.
    std::string reasonFor(int result) const;
    void drop(const std::string& reason);

    Address address_;
    std::string password_;
    std::set<std::string> topics_;
    Listener listener_;
    std::unique_ptr<mosquitto, void (*)(mosquitto*)> client_;
    bool up_ = false;
    bool acknowledged_ = false;
    double triedAt_;
    std::string refusal_;
};

} // namespace thermarover::mqtt
