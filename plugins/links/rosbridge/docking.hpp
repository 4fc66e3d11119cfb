#pragma once

#include "bridge.hpp"

#include "thermarover/ros/topics.hpp"

namespace thermarover::ros {

/// Docks and undocks a robot, by Nav2's docking server or by two Trigger services of its own.
class Docking : public QObject {
    Q_OBJECT

public:
    /// Throws InputError for a wrong address.
    Docking(Bridge& bridge, const Address& address, QObject* parent);

    /// After each connection. A manoeuvre from before it counts as interrupted.
    void prepare(const Topics& topics);

    void begin(const order::Drive& drive);
    /// Asks Nav2 to break off. A service cannot be, so the robot counts as busy until that has answered.
    void cancel();
    /// Whether the robot may be moving on our account.
    bool isBusy() const { return !open_.isEmpty(); }

    /// Whether the operation was about docking.
    bool hear(const QCborValue& operation);

Q_SIGNALS:
    void ended(const thermarover::message::GoalReport& report);

private:
    void end(GoalEnd how, const QString& text = {});

    Bridge& bridge_;
    std::map<DockAction, QString> servers_; ///< Actions or services.
    bool byNav2_;
    QString dockId_;
    QString open_; ///< The id of the goal or the call that has not been answered.
    QString server_;
    bool cancelled_ = false;
    QTimer* deadline_;
};

} // namespace thermarover::ros
