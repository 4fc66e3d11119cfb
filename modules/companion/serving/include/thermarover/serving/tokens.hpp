#pragma once

#include <filesystem>
#include <optional>
#include <string>

namespace thermarover {

/// The secrets in the two links: 128 random bits each.
struct Tokens {
    std::string visitor;
    std::string inspector;
};

Tokens newTokens();

/// Creates and returns the folder of the user's tokens and certificate, which only the user can read. It lies outside
/// all projects, since those are passed on to others.
std::filesystem::path sharingFolder();

/// A project keeps its tokens until they are renewed, so that a printed QR code keeps working. A project that has not
/// been saved gets new ones.
Tokens tokensOf(const std::filesystem::path& projectFolder, bool renew = false);

/// The port that a project's links have had since their tokens were made. Nothing if they have had none.
std::optional<int> portOfLinks(const std::filesystem::path& projectFolder);

/// Keeps `port` for links that have had none. If they have had another, it returns sentences that say so.
std::string notePortOfLinks(const std::filesystem::path& projectFolder, int port);

} // namespace thermarover
