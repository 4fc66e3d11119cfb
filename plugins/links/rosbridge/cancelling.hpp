#pragma once

#include "bridge.hpp"

namespace thermarover::ros {

/// Takes every goal away from move_base or Nav2, and finds out whether that has truly happened.
///
/// A socket takes what it is given in a radio gap too, and a goal can overtake its own cancellation within the robot.
/// So each cancellation is followed by a service call, whose answer shows that the bridge has passed it on, and only
/// what the navigation says after that counts.
class Cancelling {
public:
    explicit Cancelling(Bridge& bridge) : bridge_(bridge) {}

    void prepare(bool ros1, const QString& server);

    /// The goal's id as it is on the wire.
    void goalSent(const QString& goal) { openGoal_ = goal; }

    /// Each time that the order is given.
    void send(int order);

    /// Returns the order that the operation confirms, if any.
    std::optional<int> hear(const QCborValue& operation);

    /// Whether a goal that ends as cancelled may have been hit by a late one of ours.
    bool wasJustNow() const;

private:
    QString callId() const { return QString("cancel-%1").arg(*order_); }
    void askNav2();
    bool hearMoveBase(const QCborValue& operation);
    bool hearNav2(const QCborValue& operation);
    bool cannotBeOvertaken() const;

    Bridge& bridge_;
    bool ros1_ = false;
    QString server_;
    QString openGoal_; ///< The last of ours, until it is known to have ended.
    std::optional<int> order_;
    QElapsedTimer passedOn_; ///< Since the first answer for this order.
    QElapsedTimer lastSent_;
};

} // namespace thermarover::ros
