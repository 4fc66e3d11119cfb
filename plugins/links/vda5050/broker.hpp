#pragma once

#include "thermarover/link/provider.hpp"

#include <functional>

struct mosquitto;

namespace thermarover::vda {

/// The connection to an MQTT broker. All is sent at most once and nothing is kept between connections.
class Broker {
public:
    struct Listener {
        std::function<void(bool up, const std::string& reason)> changed;
        std::function<void(const std::string& topic, std::string_view payload)> received;
    };

    /// Throws InputError for a wrong address or certificate file.
    Broker(const LinkRequest& request, std::vector<std::string> topics, Listener listener);
    ~Broker();

    /// Connects if it is time to, and sends and receives for up to 20 ms. The listener is called from here.
    void work();

    void publish(const std::string& topic, const std::string& payload);

private:
    void connect();
    void accepted(int result);
    /// Why a call of mosquitto's gave this result, in words.
    std::string reasonFor(int result) const;
    void drop(const std::string& reason);

    Address address_;
    std::string password_;
    std::vector<std::string> topics_;
    Listener listener_;
    std::unique_ptr<mosquitto, void (*)(mosquitto*)> client_;
    bool up_ = false;
    double triedAt_ = 0;
    std::string refusal_;
};

} // namespace thermarover::vda
