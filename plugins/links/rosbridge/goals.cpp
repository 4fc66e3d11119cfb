#include "goals.hpp"

#include "poses.hpp"

#include "thermarover/ros/integers.hpp"

#include <QCborArray>
#include <QJsonArray>
#include <utility>

namespace thermarover::ros {
namespace {

/// A goal that is rejected may get no reply at all.
constexpr int answerTimeoutMs = 10000;
/// move_base lists its goals five times a second.
constexpr int statusTimeoutMs = 4000;
/// A robot that reports its position is silent for this long only in a radio gap.
constexpr int shortestRadioGapMs = 1500;
constexpr double longestUsualDelay = 2; // Seconds.

} // namespace

Goals::Goals(Bridge& bridge, std::string floor, std::string mapFrame, QObject* parent)
    : QObject(parent),
      bridge_(bridge),
      floor_(std::move(floor)),
      mapFrame_(std::move(mapFrame)),
      cancelling_(bridge),
      deadline_(new QTimer(this)) {
    deadline_->setSingleShot(true);
    connect(deadline_, &QTimer::timeout, this, &Goals::giveUpWaiting);
}

void Goals::prepare(const Topics& topics) {
    ros1_ = topics.isRos1();
    server_ = topics.named(ros1_ ? "move_base" : "follow_waypoints");
    if (ros1_) {
        bridge_.send(
            {{"op", "advertise"}, {"topic", server_ + "/goal"}, {"type", "move_base_msgs/MoveBaseActionGoal"}});
        bridge_.send({{"op", "advertise"}, {"topic", server_ + "/cancel"}, {"type", "actionlib_msgs/GoalID"}});
        bridge_.send({{"op", "subscribe"},
                      {"id", "status"},
                      {"topic", server_ + "/status"},
                      {"type", "actionlib_msgs/GoalStatusArray"}});
        bridge_.send({{"op", "subscribe"},
                      {"id", "result"},
                      {"topic", server_ + "/result"},
                      {"type", "move_base_msgs/MoveBaseActionResult"}});
    }
    cancelling_.prepare(ros1_, server_);
    end(GoalEnd::Interrupted);
}

void Goals::take(const Order& order) {
    if (const auto* drive = std::get_if<order::Drive>(&order)) {
        drive_ = *drive;
        point_ = 1;
        if (drive->way.back().floor == floor_) {
            sendNext();
        } else {
            end(GoalEnd::Refused, "it cannot change floors");
        }
    } else if (const auto* cancel = std::get_if<order::Cancel>(&order)) {
        drive_.reset();
        deadline_->stop();
        cancelling_.send(cancel->number);
    } else if (const auto* pause = std::get_if<order::Pause>(&order)) {
        // Neither has a pause, so the goal is taken away, and the mission gives a new one later.
        cancelling_.send(pause->number);
        end(GoalEnd::Interrupted);
    } else if (const auto* resume = std::get_if<order::Resume>(&order)) {
        Q_EMIT confirmed(resume->number);
    }
}

bool Goals::hear(const QCborValue& operation) {
    hadGap_ = hadGap_ || (quiet_.isValid() && quiet_.hasExpired(shortestRadioGapMs));
    quiet_.start();
    if (const auto order = cancelling_.hear(operation)) {
        Q_EMIT confirmed(*order);
    }
    const QString op = operation["op"].toString();
    const QString topic = operation["topic"].toString();
    const bool ofMoveBase = ros1_ && op == "publish" && (topic == server_ + "/status" || topic == server_ + "/result");
    if (ofMoveBase) {
        serverSeen_ = true;
        hearMoveBase(operation["msg"]["status"], true);
        for (const QCborValue status : operation["msg"]["status_list"].toArray()) {
            hearOthersGoal(status);
            hearMoveBase(status, false);
        }
    } else if (drive_ && op.startsWith("action_") && operation["id"].toString() == wireId()) {
        deadline_->stop();
        serverSeen_ = true;
        unanswered_ = 0;
        if (op == "action_result") {
            hearNav2(operation);
        }
    }
    return ofMoveBase || op.startsWith("action_");
}

/// A goal or its result that was lost in a radio gap is not the robot's fault. Nor is one that came while the
/// navigation restarted: that forgets its goals, and misses those that are sent before it listens again.
void Goals::giveUpWaiting() {
    constexpr int mostUnanswered = 3;
    if (bridge_.delay() > longestUsualDelay && !quiet_.hasExpired(shortestRadioGapMs)) {
        // The answer may only be waiting behind other messages.
        deadline_->start(statusTimeoutMs);
    } else if (acknowledged_ || hadGap_ || quiet_.hasExpired(shortestRadioGapMs) ||
               (serverSeen_ && ++unanswered_ < mostUnanswered)) {
        end(GoalEnd::Interrupted);
    } else {
        end(GoalEnd::Refused, server_ + " does not answer");
    }
}

void Goals::sendNext() {
    deadline_->start(answerTimeoutMs);
    acknowledged_ = false;
    hadGap_ = false;
    cancelling_.goalSent(wireId());
    if (ros1_) {
        const QJsonObject goal{{"goal_id", QJsonObject{{"id", wireId()}}},
                               {"goal", QJsonObject{{"target_pose", stampedPose(point_)}}}};
        bridge_.send({{"op", "publish"}, {"topic", server_ + "/goal"}, {"msg", goal}});
        return;
    }
    QJsonArray poses;
    for (std::size_t point = 1; point < drive_->way.size(); ++point) {
        poses.append(stampedPose(point));
    }
    bridge_.send({{"op", "send_action_goal"},
                  {"id", wireId()},
                  {"action", server_},
                  {"action_type", "nav2_msgs/action/FollowWaypoints"},
                  {"args", QJsonObject{{"poses", poses}}},
                  {"feedback", true}});
}

void Goals::end(GoalEnd how, const QString& text) {
    deadline_->stop();
    if (const auto drive = std::exchange(drive_, std::nullopt)) {
        Q_EMIT ended({drive->goal, how, text.toStdString()});
    }
}

void Goals::yieldGoal() {
    const QString how = "its goal was cancelled by someone else";
    Q_EMIT takenOver(how);
    end(GoalEnd::Refused, how);
}

void Goals::hearOthersGoal(const QCborValue& status) {
    constexpr int active = 1;
    const QString id = status["goal_id"]["id"].toString();
    // The ids of all our goals begin so, also those of an earlier run.
    if (integerOf(status["status"]) == active && !id.startsWith("thermarover-") &&
        std::exchange(othersGoal_, id) != id) {
        Q_EMIT takenOver("someone else has given it a goal");
    }
}

void Goals::hearNav2(const QCborValue& result) {
    constexpr int succeeded = 4;
    constexpr int cancelled = 5;
    const qint64 status = ros::integerOf(result["status"]);
    if (!result["result"].toBool()) {
        end(GoalEnd::Refused, result["values"].toString("Nav2 did not take its goal"));
    } else if (status == cancelled && cancelling_.wasJustNow()) {
        end(GoalEnd::Interrupted);
    } else if (status == cancelled) {
        yieldGoal();
    } else if (status != succeeded) {
        end(GoalEnd::Failed, result["values"]["error_msg"].toString("Nav2 gave up"));
    } else {
        // It has got there if it reached the last point, by whatever way. Releases differ in how they list the others.
        const QCborArray missed = result["values"]["missed_waypoints"].toArray();
        const qint64 last = std::ssize(drive_->way) - 2;
        const bool reached = std::none_of(missed.begin(), missed.end(), [&](const QCborValue& point) {
            const qint64 inMembers = integerOf(point["index"], integerOf(point["waypoint_index"], last));
            return integerOf(point, inMembers) == last;
        });
        if (reached) {
            end(GoalEnd::Reached);
        } else {
            end(GoalEnd::Failed, "Nav2 missed the last waypoint");
        }
    }
}

void Goals::hearMoveBase(const QCborValue& status, bool final) {
    enum Code { Preempted = 2, Succeeded = 3, Aborted = 4 };
    if (!drive_ || status["goal_id"]["id"].toString() != wireId()) {
        return;
    }
    acknowledged_ = true;
    unanswered_ = 0;
    deadline_->start(statusTimeoutMs);
    const qint64 code = ros::integerOf(status["status"]);
    if (code == Succeeded) {
        ++point_;
        if (point_ < drive_->way.size()) {
            sendNext();
        } else {
            end(GoalEnd::Reached);
        }
    } else if (code == Aborted) {
        end(GoalEnd::Failed, status["text"].toString());
    } else if (final && cancelling_.wasJustNow()) {
        end(GoalEnd::Interrupted);
    } else if (final && code == Preempted) {
        yieldGoal();
    } else if (final) {
        end(GoalEnd::Refused, "move_base did not take its goal");
    }
}

QJsonObject Goals::stampedPose(std::size_t point) const {
    const auto& way = drive_->way;
    const std::size_t next = std::min(point + 1, way.size() - 1);
    const Point2 onward = way[next].position - way[next - 1].position;
    double heading = std::atan2(onward.y, onward.x);
    if (point + 1 == way.size()) {
        heading = drive_->heading.value_or(heading);
    }
    return {{"header", headerIn(mapFrame_)}, {"pose", poseMessageOf({way[point].position, heading})}};
}

QString Goals::wireId() const {
    QString id = QString::fromStdString(drive_->goal);
    // move_base takes one waypoint at a time, so each is a goal of its own.
    if (ros1_) {
        id += QString(".%1").arg(point_);
    }
    return id;
}

} // namespace thermarover::ros
