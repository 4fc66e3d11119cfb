#pragma once

#include "thermarover/core/json.hpp"
#include "thermarover/link/address.hpp"
#include "thermarover/notifications/notice.hpp"

/// The three ways of sending a notice. Each throws NoSolution or InputError.
namespace thermarover::notifications {

inline constexpr int secondsToDeliver = 30;

/// The body of a webhook and of an MQTT message.
Json toJson(const Notice& notice);
std::string textOf(const Json& json);

void post(const Notice& notice, const std::string& url, const Progress& progress);

/// Throws InputError unless it names a server, a sender and someone to write to.
void requireMailAddress(const Address& address);
void mail(const Notice& notice, const Address& address, const std::string& password, const Progress& progress);

/// The topic that the address names. Throws InputError if it is none.
std::string topicOf(const Address& address);
void publish(const Notice& notice, const Address& address, const std::string& password, const Progress& progress);

} // namespace thermarover::notifications
