#pragma once

#include "thermarover/cloud/point_cloud.hpp"

#include <string_view>

namespace thermarover {

inline constexpr std::size_t velodynePacketSize = 1206;

/// Whether these are the bytes of a Velodyne's data packet, of any model.
bool isVelodynePacket(std::string_view bytes);

/// Makes sweeps of a VLP-16's packets (docs/mapping.md).
class VelodyneDecoder {
public:
    struct Sweep {
        /// With x ahead and y to the left, and the fields "intensity", "ring" (from the lowest up) and "time".
        PointCloud points;
        double stamp = 0; ///< The zero of the field "time", on the clock by which the packets were received.
    };

    /// Returns the sweeps that end with this packet. Throws InputError, naming the model, if it is not a VLP-16's.
    std::vector<Sweep> take(std::string_view packet, double received);

    /// Returns what is left, and takes the time anew from the next packet.
    std::vector<Sweep> flush();

    /// Sweeps end where the azimuth passes zero, unless this is off: then only at a flush.
    void setCutting(bool cutting) { cutting_ = cutting; }

private:
    void identify();
    void decode(std::string_view packet, double received);
    bool advanceClock(std::string_view packet, double received);
    void addReturns(std::string_view block, std::string_view other, double azimuth, double turn, double time);
    void endSweep();

    bool cutting_ = true;
    bool identified_ = false;
    std::vector<std::pair<std::string, double>> held_; ///< Packets, until their spacing has shown the model.
    std::optional<std::uint32_t> lastMicroseconds_;
    double lastReceived_ = 0;
    double time_ = 0;
    int lastAzimuth_ = 0;
    std::optional<Sweep> sweep_;
    std::vector<Sweep> ended_;
};

} // namespace thermarover
