#pragma once

#include "thermarover/core/json.hpp"
#include "thermarover/network/network.hpp"

namespace thermarover {

/// The network file's content (docs/formats.md).
Json toJson(const Network& network);

/// Reads the network file's content, filling in defaults. Throws InputError at the first fault.
Network networkFromJson(const JsonValue& json);

Network readNetworkFile(const std::filesystem::path& file);
/// The same, and names the members that are not known.
Network readAccountedNetworkFile(const std::filesystem::path& file, Account& account);
void writeNetworkFile(const Network& network, const std::filesystem::path& file);

} // namespace thermarover
