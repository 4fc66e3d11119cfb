#include "thermarover/ros/transforms.hpp"

#include "thermarover/ros/decoding.hpp"
#include "thermarover/spatial/algebra.hpp"

#include <QCborArray>

namespace thermarover::ros {
namespace {

/// A faulty robot can publish a loop of frames, or ever new ones.
constexpr int deepestFrame = 64;
constexpr std::size_t mostFrames = 10000;
constexpr double keptSeconds = 10;
constexpr std::size_t mostKept = 2000;

} // namespace

void Transforms::add(const QCborValue& message) {
    for (const QCborValue each : message["transforms"].toArray()) {
        const std::string child = frameOf(each["child_frame_id"]);
        const std::string parent = frameOf(each["header"]["frame_id"]);
        const Pose3 pose = poseOf(each["transform"]["translation"], each["transform"]["rotation"]);
        const double stamp = stampOf(each);
        if (joints_.size() >= mostFrames && !joints_.contains(child)) {
            continue;
        }
        Joint& joint = joints_[child];
        if (joint.parent != parent) {
            joint = {parent};
        }
        auto& history = joint.history;
        // The robot's clock has been set back, or a bag is played from an earlier time.
        while (!history.empty() && !(history.back().first < stamp)) {
            history.pop_back();
        }
        history.emplace_back(stamp, pose);
        while (history.size() > mostKept || history.front().first < stamp - keptSeconds) {
            history.pop_front();
        }
    }
}

Pose3 Transforms::Joint::at(std::optional<double> stamp) const {
    const auto after = std::find_if(history.begin(), history.end(),
                                    [&](const auto& entry) { return entry.first >= stamp.value_or(infinity); });
    if (after == history.end()) {
        return history.back().second;
    }
    if (after == history.begin()) {
        return after->second;
    }
    const auto before = std::prev(after);
    return interpolated(before->second, after->second, (*stamp - before->first) / (after->first - before->first));
}

std::optional<Pose3> Transforms::between(const std::string& target, const std::string& source,
                                         std::optional<double> stamp) const {
    const auto climb = [&](std::string frame) {
        Pose3 T_root_frame;
        for (int depth = 0; depth < deepestFrame && joints_.contains(frame); ++depth) {
            T_root_frame = joints_.at(frame).at(stamp) * T_root_frame;
            frame = joints_.at(frame).parent;
        }
        return std::pair(frame, T_root_frame);
    };
    const auto [targetRoot, T_root_target] = climb(target);
    const auto [sourceRoot, T_root_source] = climb(source);
    if (targetRoot != sourceRoot) {
        return std::nullopt;
    }
    return T_root_target.inverse() * T_root_source;
}

std::set<std::string> Transforms::frames() const {
    std::set<std::string> names;
    for (const auto& [frame, joint] : joints_) {
        names.insert({frame, joint.parent});
    }
    return names;
}

bool Transforms::hasReached(const std::string& frame, double stamp) const {
    return std::ranges::none_of(stampsAbove(frame), [&](double newest) { return newest < stamp; });
}

std::vector<double> Transforms::stampsAbove(const std::string& frame) const {
    std::vector<double> stamps;
    auto joint = joints_.find(frame);
    for (int depth = 0; depth < deepestFrame && joint != joints_.end(); ++depth) {
        if (const auto& history = joint->second.history; history.size() > 1) {
            stamps.push_back(history.back().first);
        }
        joint = joints_.find(joint->second.parent);
    }
    return stamps;
}

} // namespace thermarover::ros
