#pragma once

#include "thermarover/link/address.hpp"

/// Passwords and webhooks' addresses, in a file of the user's own that nobody else can read. They are never part of a
/// project. These throw InputError, which repeats no secret.
namespace thermarover {

std::filesystem::path secretsFile();

std::optional<std::string> storedSecret(const std::string& key);
/// An empty secret removes the key.
void storeSecret(const std::string& key, const std::string& secret);

/// A password is for one user at one server, so no project can have it sent anywhere else.
std::string passwordKeyOf(const Address& address);
/// Nothing for an address without a user.
std::optional<std::string> storedPassword(const Address& address);

} // namespace thermarover
