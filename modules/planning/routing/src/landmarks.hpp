#pragma once

#include "thermarover/routing/instructions.hpp"

#include <unordered_map>

namespace thermarover {

/// What there is to see at and around the nodes of a network.
class Narrator::Landmarks {
public:
    struct Branch {
        const Node* to = nullptr;
        const Edge* lane = nullptr;
        Point2 direction;
    };

    Landmarks(const Network& network, FloorNames floors, Audience audience);

    const Network& network() const { return network_; }
    Audience audience() const { return audience_; }

    std::string floorName(const std::string& id) const;

    /// " up", " down", or nothing where the floors' heights do not tell.
    const char* upOrDown(const std::string& from, const std::string& to) const;

    /// The lanes of its own floor that meet at a node, whoever may use them.
    std::span<const Branch> branchesAt(const Node& node) const;

    /// "Kitchen", "the restrooms", or nothing for a node that no one would know.
    std::string nameOf(const Node& node) const;

    /// As `nameOf`, but never empty.
    std::string describe(const Node& node) const;

    /// The known places that short side lanes lead to from a node, leaving out those through `except`.
    std::vector<const Node*> placesBeside(const Node& node, const std::set<std::string_view>& except) const;

    /// Null in a corridor, and where rooms are not known.
    const Room* roomOf(const Node& node) const;

private:
    const Network& network_;
    FloorNames floors_;
    Audience audience_;
    std::unordered_map<std::string_view, std::vector<Branch>> branches_;
};

} // namespace thermarover
