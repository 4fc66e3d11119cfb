#pragma once

#include "thermarover/cloud/pose3.hpp"

#include <QCborValue>
#include <deque>
#include <map>
#include <set>

namespace thermarover::ros {

/// A robot's tf tree, with the last seconds of each transform that changes.
class Transforms {
public:
    /// Takes a TFMessage. Throws std::runtime_error for one that is not whole.
    void add(const QCborValue& message);

    /// T_target_source at a stamp, or else the newest. Nothing if the frames are not joined.
    std::optional<Pose3> between(const std::string& target, const std::string& source,
                                 std::optional<double> stamp = {}) const;

    /// Whether each transform above the frame that changes has been published at the stamp or after it.
    bool hasReached(const std::string& frame, double stamp) const;

    /// The newest stamp of each transform above the frame that changes, from the frame upwards.
    std::vector<double> stampsAbove(const std::string& frame) const;

    /// Every frame that a transform has named, in the order of their names.
    std::set<std::string> frames() const;
    std::size_t size() const { return joints_.size(); }

private:
    struct Joint {
        std::string parent;
        std::deque<std::pair<double, Pose3>> history; ///< T_parent_frame by stamp. Never empty.

        Pose3 at(std::optional<double> stamp) const;
    };

    std::map<std::string, Joint> joints_; ///< By frame.
};

} // namespace thermarover::ros
