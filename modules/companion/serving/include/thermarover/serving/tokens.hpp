#pragma once

#include <filesystem>
#include <string>

namespace thermarover {

/// The secrets in the two links: 128 random bits each.
struct Tokens {
    std::string visitor;
    std::string inspector;
};

Tokens newTokens();

/// Where a user's tokens and certificate are kept: outside all projects, since those are passed round.
/// Creates it, for the user's eyes only.
std::filesystem::path sharingFolder();

/// A project's own, so that a printed code keeps working until they are renewed. One that is not saved gets new ones.
Tokens tokensOf(const std::filesystem::path& projectFolder, bool renew = false);

} // namespace thermarover
