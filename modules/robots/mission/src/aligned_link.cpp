#include "aligned_link.hpp"

namespace thermarover::mission {
namespace {

class AlignedLink : public Link {
public:
    AlignedLink(std::unique_ptr<Link> link, const Alignments& alignments)
        : link_(std::move(link)), alignments_(alignments) {}

    LinkTraits traits() const override { return link_->traits(); }

    Messages receive(double now) override {
        Messages arrived = link_->receive(now);
        for (Message& each : arrived) {
            if (auto* place = std::get_if<message::Place>(&each.body)) {
                floors_[each.robot] = place->floor;
                place->pose = planFromMap(each.robot, place->floor) * place->pose;
            } else if (auto* image = std::get_if<message::Thermogram>(&each.body);
                       image != nullptr && image->T_map_robot) {
                image->T_map_robot = raised(planFromMap(each.robot, floors_[each.robot])) * *image->T_map_robot;
            }
        }
        return arrived;
    }

    bool send(const std::string& robot, const Order& order) override {
        const auto* inPlan = std::get_if<order::Drive>(&order);
        if (inPlan == nullptr || !alignments_.contains(robot)) {
            return link_->send(robot, order);
        }
        order::Drive drive = *inPlan;
        for (Waypoint& point : drive.way) {
            point.position = planFromMap(robot, point.floor).inverse() * point.position;
        }
        const Pose2 T_map_plan = planFromMap(robot, drive.way.back().floor).inverse();
        if (drive.heading) {
            drive.heading = std::remainder(*drive.heading + T_map_plan.yaw, radians(360));
        }
        for (CaptureTarget& target : drive.capture.targets) {
            target.position = T_map_plan * target.position;
        }
        return link_->send(robot, drive);
    }

    bool setPose(const std::string& robot, const message::Place& place) override {
        return link_->setPose(robot, {place.floor, planFromMap(robot, place.floor).inverse() * place.pose});
    }

private:
    Pose2 planFromMap(const std::string& robot, const std::string& floor) const {
        if (const auto own = alignments_.find(robot); own != alignments_.end() && own->second.contains(floor)) {
            return own->second.at(floor);
        }
        return {};
    }

    std::unique_ptr<Link> link_;
    const Alignments& alignments_;
    std::map<std::string, std::string> floors_; ///< Where each robot last was.
};

} // namespace

std::unique_ptr<Link> alignedToPlan(std::unique_ptr<Link> link, const Alignments& alignments) {
    return std::make_unique<AlignedLink>(std::move(link), alignments);
}

} // namespace thermarover::mission
