#pragma once

#include "thermarover/link/link.hpp"

namespace thermarover {

/// Seconds after which a stop that is not confirmed is an alarm.
inline constexpr double stopOverdueAfter = 5;

/// For a Drive. It is never used again, by any run of the program.
std::string newGoalId();

/// A Pause, Resume or Cancel that is sent again and again until the robot has confirmed it.
class PendingOrder {
public:
    enum class Kind { Pause, Resume, Cancel };

    /// Sends it for the first time.
    PendingOrder(Kind kind, Link& link, std::string robot, double now);

    /// Takes a message of its robot.
    void hear(const Message& message);

    /// Sends it again if that is due.
    void pursue(double now);

    bool isConfirmed() const { return confirmed_; }
    double since() const { return since_; }

private:
    Order order_;
    int number_;
    Link* link_;
    bool linkConfirms_;
    std::string robot_;
    double since_;
    double triedAt_ = -infinity;
    double firstSentAt_ = infinity;
    std::optional<std::pair<Pose2, double>> restingSince_;
    bool confirmed_ = false;
};

/// Whether two poses of a robot differ by no more than these metres and degrees.
bool isSamePose(const Pose2& one, const Pose2& other, double shift, double turn);

} // namespace thermarover
