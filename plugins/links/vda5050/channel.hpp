#pragma once

#include "thermarover/core/json.hpp"
#include "thermarover/link/address.hpp"

#include <functional>

namespace thermarover::vda {

/// The topics of one vehicle, and the headers of what is sent on them.
class Channel {
public:
    using Publish = std::function<void(const std::string& topic, const std::string& payload)>;

    /// Throws InputError for a wrong address.
    Channel(const Address& address, Publish publish);

    std::vector<std::string> topics() const;
    /// Answers from now on where this message came from, and in its version. Returns its topic's last level,
    /// or nothing for a message that is to be ignored.
    std::string heard(const std::string& topic, const JsonValue& message);

    const std::string& version() const { return version_; }
    bool hasSpoken() const { return !headerIds_.empty(); }

    void send(const char* topic, const Json& content);
    void act(const std::string& type, const std::string& actionId);
    void act(const std::string& type, const std::string& actionId, const Json& parameters);

    /// Each is new, and shows that the action is ours, also to a later run.
    static std::string newActionId();
    static bool isOurs(const std::string& actionId);

private:
    Publish publish_;
    std::vector<std::string> prefixes_; ///< Where the vehicle may be.
    std::string prefix_;
    std::string manufacturer_;
    std::string serialNumber_;
    std::string version_ = "2.1.0";
    std::map<std::string, int> headerIds_;
};

} // namespace thermarover::vda
