#pragma once

#include "thermarover/link/address.hpp"
#include "thermarover/ros/decoding.hpp"
#include "thermarover/ros/transforms.hpp"

namespace thermarover::ros {

/// Makes thermograms of a radiometric topic, its CameraInfo and tf, or says what is lacking.
class ThermalCamera {
public:
    /// `map` is empty if the robot's own estimate of its position is not used. Throws InputError for a wrong option.
    ThermalCamera(const Address& address, std::string base, std::string map);

    /// Each of these gives the image that waits, once it has its lens and tf has reached its time.
    std::vector<Message::Body> takeImage(DeepImage image, const QCborValue& message, const Transforms& transforms,
                                         double now);
    std::vector<Message::Body> takeLens(const QCborValue& message, const Transforms& transforms, double now);
    std::vector<Message::Body> release(const Transforms& transforms, double now);

    /// Reports a fault, unless it is the same as the last one.
    std::vector<Message::Body> complain(std::string cause, std::string remedy);

    Camera lens() const { return lens_.value_or(Lens{}).camera; }
    void setBase(std::string frame) { base_ = std::move(frame); }

private:
    struct Waiting {
        std::shared_ptr<const Grid<float>> celsius;
        std::string frame;
        double stamp = 0;
        double arrived = 0;
    };

    std::optional<double> scale_;
    double offset_;
    std::string base_;
    std::string map_;
    std::optional<Lens> lens_;
    std::string lensFault_;
    std::optional<Waiting> waiting_;
    std::string lastCause_;
    bool guessTold_ = false;
};

} // namespace thermarover::ros
