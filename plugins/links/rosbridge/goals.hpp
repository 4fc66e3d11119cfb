#pragma once

#include "bridge.hpp"

#include "thermarover/ros/topics.hpp"

namespace thermarover::ros {

/// Gives a robot its goals, by Nav2's FollowWaypoints or by move_base, and finds out how they truly ended.
class Goals : public QObject {
    Q_OBJECT

public:
    Goals(Bridge& bridge, std::string floor, std::string mapFrame, QObject* parent);

    /// After each connection. A goal from before it is taken away, since its result may have been lost.
    void prepare(const Topics& topics);
    void linkLost() { deadline_->stop(); }

    void take(const Order& order);

    /// Whether the operation was about goals.
    bool hear(const QCborValue& operation);

Q_SIGNALS:
    void ended(const thermarover::message::GoalReport& report);

private:
    void sendNext();
    void cancel();
    void end(GoalEnd how, const QString& text = {});
    void hearNav2(const QCborValue& result);
    void hearMoveBase(const QCborValue& status, bool final);
    QJsonObject stampedPose(std::size_t point) const;
    QString wireId() const;

    Bridge& bridge_;
    std::string floor_;
    std::string mapFrame_;
    bool ros1_ = false;
    QString server_;
    std::optional<order::Drive> drive_;
    std::size_t point_ = 0;  ///< The one that move_base has.
    bool withdrawn_ = false; ///< The robot no longer has `drive_`.
    bool paused_ = false;
    QTimer* deadline_;
};

} // namespace thermarover::ros
