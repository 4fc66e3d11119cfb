#pragma once

#include "thermarover/link/link.hpp"

#include <deque>

namespace thermarover {

/// Seconds from which a link's delay is worth telling people of.
inline constexpr double leastDelayShown = 0.5;

/// The last message of a kind.
template <typename Body>
struct Latest {
    Body body;
    double time = 0;
};

struct RobotState {
    std::string name;
    double longestSilence = 3;
    std::optional<double> heard; ///< When it last gave a sign of life.
    message::Connection connection;
    std::size_t badMessages = 0;
    std::string lastBad;

    std::optional<Latest<message::Place>> place;
    std::optional<Latest<message::Battery>> battery;
    std::optional<Latest<message::Laser>> laser;
    std::optional<Latest<message::Place>> laserPlace; ///< Where it was at that laser scan.
    std::optional<Latest<message::Cloud>> cloud;
    std::optional<Latest<message::Picture>> picture;
    std::optional<Latest<message::Thermogram>> thermogram;
    std::optional<message::NoThermogram> noThermogram; ///< Until one comes that can be used.
    message::Status status;
    message::Control control;
    message::Localisation localisation;
    double delay = 0; ///< Seconds by which its messages are late.

    std::deque<Waypoint> trail; ///< Its last 60 m or so.
    /// The times and values of the last half hour, at most one a second.
    std::map<Quantity, std::deque<std::pair<double, double>>> readings;

    bool isSilent(double now) const { return !connection.up || !heard || now - *heard > longestSilence; }
};

/// The present, as the messages so far have it. Its size does not grow with their number.
struct FleetState {
    std::vector<RobotState> robots;
    message::Mission mission;
    std::vector<Message> tasks; ///< The last Task message of each.
    std::deque<Message> alerts; ///< The last thousand, oldest first, each at the time when it was raised.
    std::size_t messages = 0;

    void addRobots(const LinkTraits& traits);
    void apply(const Message& message);

    const RobotState* find(std::string_view robot) const;
    std::size_t count(TaskState state) const;
    std::size_t badMessages() const;
    /// Whether every robot is connected and has said where it is.
    bool areAllPlaced() const;
    /// The names of the robots that have been told to stand still and have not confirmed it.
    std::vector<std::string> unconfirmedStops() const;
    /// The number of alerts that are neither acknowledged nor over.
    std::size_t newAlerts() const;
    /// Whether any robot has somewhere to go, in a round or alone.
    bool isAnyOnItsWay() const;
    /// The few messages that make an empty state like this one, but for its sensors' data. A Roster comes first.
    Messages summary(double now) const;

    bool simulated = false;
    std::map<std::string, std::size_t, std::less<>> numbers; ///< Of the robots, by name.
};

} // namespace thermarover
