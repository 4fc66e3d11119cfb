#pragma once

#include "thermarover/network/editing.hpp"

namespace thermarover {

/// Which lanes a robot may use. One through a keep-out zone is never among them.
struct LaneFilter {
    std::vector<std::string> avoid; ///< Kinds and flags of lanes.
    double width = 0;               ///< The least clear width. A lane whose width is not known passes.
    std::vector<LaneKey> blocked;   ///< Closed in both directions.
    /// The steepest slope, and the highest step in metres. Stairs and escalators are a matter of `avoid` alone.
    std::optional<double> slope;
    std::optional<double> threshold;

    bool allows(const Edge& edge) const;

    /// Why a lane is not allowed, to follow its description: "is blocked". Empty if it is allowed.
    std::string objection(const Edge& edge) const;
};

/// The first of `avoid` that is the lane's kind or one of its flags, or null.
const std::string* avoidedIn(const Edge& edge, const std::vector<std::string>& avoid);

bool isBlocked(const Edge& edge, const std::vector<LaneKey>& blocked);

/// The kinds of lane, the flags that the product knows, and the further flags of `network`.
std::vector<std::string> avoidableWords(const Network& network);

/// "Stairs, lift" as {"stairs", "elevator"}, and "nothing" as none.
/// Throws InputError at a word that is neither a kind nor a flag, because a
/// slip of the pen would otherwise send a robot down the stairs.
std::vector<std::string> avoidedWords(const Network& network, std::string_view text);

/// "the door between Lobby and Kitchen", "the lane in Corridor, by Kitchen"; by its nodes where rooms do not tell.
std::string describeLane(const Network& network, const Edge& edge);

} // namespace thermarover
