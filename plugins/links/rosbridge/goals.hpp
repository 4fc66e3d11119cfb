#pragma once

#include "cancelling.hpp"

#include "thermarover/ros/topics.hpp"

namespace thermarover::ros {

/// Gives a robot its goals, by Nav2's FollowWaypoints or by move_base, and finds out how they truly ended.
class Goals : public QObject {
    Q_OBJECT

public:
    Goals(Bridge& bridge, std::string floor, std::string mapFrame, QObject* parent);

    /// After each connection. A goal from before it counts as interrupted, since its result may have been lost.
    void prepare(const Topics& topics);
    void linkLost() { deadline_->stop(); }

    void take(const Order& order);
    void setFloor(std::string floor) { floor_ = std::move(floor); }
    bool isRos1() const { return ros1_; }

    /// Whether the operation was about goals.
    bool hear(const QCborValue& operation);

Q_SIGNALS:
    void ended(const thermarover::message::GoalReport& report);
    void confirmed(int order);
    /// Someone else has cancelled our goal, or has given the robot one.
    void takenOver(const QString& how);

private:
    void sendNext();
    void giveUpWaiting();
    void end(GoalEnd how, const QString& text = {});
    void yieldGoal();
    void hearOthersGoal(const QCborValue& status);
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
    std::size_t point_ = 0;     ///< The one that move_base has.
    bool acknowledged_ = false; ///< The robot has spoken of that goal.
    bool hadGap_ = false;       ///< There has been a radio gap since the goal was sent.
    bool serverSeen_ = false;   ///< It has spoken at some time, so it may only be restarting.
    int unanswered_ = 0;        ///< Goals in a row.
    QString othersGoal_;        ///< The last that has been reported.
    QElapsedTimer quiet_;
    Cancelling cancelling_;
    QTimer* deadline_;
};

} // namespace thermarover::ros
