#pragma once

#include "goals.hpp"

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

    Inbox& inbox() { return inbox_; }

    /// A number that is new for each connection, and zero while there is none.
    int connection() const { return connection_; }

private:
    void subscribe(const Topics& topics);
    void hear(const QCborValue& operation);
    void tell(Message::Body body);
    void trigger();

    Address address_;
    std::string name_;
    Senses senses_;
    Bridge* bridge_;
    Goals* goals_;
    QTimer* discovery_;
    QTimer* firstImage_;
    std::map<QString, Role> roles_;
    bool stampedVelocity_ = false;
    QString lastLoss_;
    int connections_ = 0;
    std::atomic<int> connection_ = 0;
    Inbox inbox_;
};

} // namespace thermarover::ros
