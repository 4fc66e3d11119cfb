#pragma once

#include "thermarover/allocation/allocation.hpp"
#include "thermarover/link/facilities.hpp"
#include "thermarover/link/site.hpp"
#include "thermarover/mission/briefing.hpp"
#include "thermarover/mission/fleet_state.hpp"
#include "thermarover/mission/mission_order.hpp"
#include "thermarover/mission/options.hpp"

namespace thermarover {

/// Links with the rounds that run on them (docs/missions.md). It has no clock and no thread: time is what `step` is
/// told. Nothing is sent to a robot before `start`, `dock` or `stopAll`.
class Mission {
public:
    /// Robots that need steering are steered by the markers. Throws InputError if two robots have one name, or if links
    /// that go by different clocks are mixed.
    Mission(std::shared_ptr<const Site> site, std::vector<std::unique_ptr<Link>> links,
            const MissionOptions& options = {}, Briefing briefing = {}, std::unique_ptr<Facilities> facilities = {});
    /// Cancels a round that is under way.
    ~Mission();

    /// Of all links together.
    const LinkTraits& traits() const;
    const FleetState& state() const;

    /// Returns all that has happened since the last step. Steering needs one every tenth of a second.
    Messages step(double now);

    /// Whether every robot has said where it is, and has sent what the round's captures need.
    bool areAllReady() const;

    /// These throw InputError if no robot can set out.
    void start(const MissionOptions& options, const std::optional<Allocation>& tours = {});
    void dock();

    /// These three and `stopAll` stay pending, and are repeated at each step, until each robot has confirmed them.
    void pause();
    void resume();
    void cancel();

    /// Takes every robot's goal away, in a round or not. It is an order like any other, and no emergency stop.
    /// A robot that moves afterwards is stopped again, until `resume`, `start` or `dock`.
    void stopAll();

    /// Any order of the operator's. Throws InputError if it cannot be carried out.
    void obey(const MissionOrder& order);

    /// Takes away the goals that an earlier run has left, except from robots that people drive.
    void reclaim();
    /// For a takeover that an earlier run has seen, and that the robot itself does not report.
    void recallTakeover(const std::string& robot, const std::string& text);
    /// Throws InputError while any robot is on its way.
    void setAlignments(const Alignments& alignments);

    /// A sentence for the robots that the lanes do not take to all tasks.
    Warnings describeUnreachable() const;

    void setBlocked(const LaneKey& lane, bool blocked);
    void raise(std::string alert, AlertKind kind = AlertKind::Trouble);
    void acknowledge(int alert);
    void inject(const std::string& robot, Fault fault);

    /// Goes to another time of a record.
    void seek(double time);

private:
    struct Parts;
    std::unique_ptr<Parts> parts_;
};

} // namespace thermarover
