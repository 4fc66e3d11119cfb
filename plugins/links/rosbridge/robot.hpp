#pragma once

#include "docking.hpp"
#include "goals.hpp"
#include "subscriptions.hpp"

#include "thermarover/link/inbox.hpp"
#include "thermarover/ros/senses.hpp"

#include <atomic>

namespace thermarover::ros {

/// One robot behind a bridge. It lives in its link's thread; only `inbox` and `connection` are for others.
class RosRobot : public QObject {
    Q_OBJECT

public:
    /// Throws InputError for a wrong address.
    explicit RosRobot(const LinkRequest& request);

    void open() { bridge_->open(); }

    /// An order for an earlier connection is dropped.
    void take(const Order& order, int forConnection);
    /// Loads that floor's map first, if the robot has another.
    void setPose(const message::Place& place);

    Inbox& inbox() { return inbox_; }

    /// A number that is new for each connection, and zero while there is none.
    int connection() const { return connection_; }

private:
    void connectBridge();
    void follow(const Topics& topics);
    void hear(const QCborValue& operation);
    void hearService(const QCborValue& response);
    void hearTopic(Role role, const QCborValue& operation);
    void publishPose(const Pose2& pose);
    void watchDelay();
    /// Seconds by which what comes now is late.
    double delay() const { return std::max(bridge_->delay(), stampDelay_); }
    void tell(Message::Body body);
    void trigger();

    Address address_;
    std::string name_;
    Senses senses_;
    Bridge* bridge_;
    Goals* goals_;
    Docking* docking_;
    Subscriptions subscriptions_;
    QTimer* discovery_;
    QTimer* rediscovery_;
    QTimer* firstImage_;
    QTimer* delayWatch_;
    bool stampedVelocity_ = false;
    QString poseTopic_;
    QString mapService_;
    std::optional<message::Place> arrival_; ///< On a floor whose map is being loaded.
    bool lost_ = false;
    double stampDelay_ = 0; ///< By the stamps of its transforms or odometry.
    double toldDelay_ = 0;
    bool isFlowing_ = false; ///< Something has come since the delay was last looked at.
    QString lastLoss_;
    int connections_ = 0;
    std::atomic<int> connection_ = 0;
    Inbox inbox_;
};

} // namespace thermarover::ros
