#include "thermarover/velodyne/decoder.hpp"

#include "thermarover/core/error.hpp"
#include "thermarover/core/geometry.hpp"

#include <algorithm>
#include <cstring>
#include <map>
#include <utility>

namespace thermarover {
namespace {

// The layout and timing of a VLP-16's data packet.
constexpr int blocks = 12;
constexpr int blockSize = 100; // Bytes.
constexpr std::size_t timestampAt = 1200;
constexpr std::size_t returnModeAt = 1204;
constexpr std::size_t productAt = 1205;
constexpr int dualReturnMode = 0x39;
constexpr int lasers = 16;
constexpr int fullTurn = 36000;            // Hundredths of a degree.
constexpr double rangeUnit = 0.002;        // Metres.
constexpr double firingTime = 2.304e-6;    // Seconds from one laser to the next.
constexpr double sequenceTime = 55.296e-6; // Seconds from one firing of all lasers to the next.
constexpr double blockTime = 2 * sequenceTime;

template <typename Number>
Number numberAt(std::string_view bytes, std::size_t at) {
    Number number = 0;
    std::memcpy(&number, bytes.data() + at, sizeof number);
    return number;
}

std::uint32_t microsecondsOf(std::string_view packet) {
    return numberAt<std::uint32_t>(packet, timestampAt);
}

/// In dual return mode, both returns of a firing come in two blocks of one azimuth.
int blocksPerAzimuth(std::string_view packet) {
    return numberAt<std::uint8_t>(packet, returnModeAt) == dualReturnMode ? 2 : 1;
}

int productOf(std::string_view packet) {
    return numberAt<std::uint8_t>(packet, productAt);
}

int azimuthOf(std::string_view packet, int block) {
    return numberAt<std::uint16_t>(packet, block * blockSize + 2) % fullTurn;
}

/// The median step of the azimuth, since a sensor with a narrowed field of view jumps.
int turnPerBlock(std::string_view packet, int stride) {
    std::array<int, blocks> turns{};
    const int count = blocks / stride - 1;
    for (int step = 0; step < count; ++step) {
        turns[step] = (azimuthOf(packet, (step + 1) * stride) - azimuthOf(packet, step * stride) + fullTurn) % fullTurn;
    }
    std::nth_element(turns.begin(), turns.begin() + count / 2, turns.begin() + count);
    return turns[count / 2];
}

/// The lasers fire alternately below and above the horizontal: at -15, 1, -13, 3 and so on up to 15 degrees.
constexpr int ringOf(int laser) {
    return laser / 2 + (laser % 2) * lasers / 2;
}

/// The cosine and sine of each laser's elevation.
std::array<Point2, lasers> laserElevations() {
    std::array<Point2, lasers> directions{};
    for (int laser = 0; laser < lasers; ++laser) {
        directions[laser] = directionAt(radians(2.0 * ringOf(laser) - 15));
    }
    return directions;
}

[[noreturn]] void refuseModel(const std::string& model) {
    throw InputError("these are the packets of " + model + ", and only those of a VLP-16 can be decoded",
                     "Record its driver's PointCloud2 topic instead.");
}

} // namespace

bool isVelodynePacket(std::string_view bytes) {
    return bytes.size() == velodynePacketSize && bytes[0] == '\xFF' && bytes[blockSize] == '\xFF' &&
           numberAt<std::uint8_t>(bytes, 1) >= 0xBB;
}

std::vector<VelodyneDecoder::Sweep> VelodyneDecoder::take(std::string_view packet, double received) {
    constexpr std::size_t enoughToTell = 6;
    if (!isVelodynePacket(packet)) {
        return {};
    }
    if (identified_) {
        decode(packet, received);
    } else {
        held_.emplace_back(packet, received);
        if (held_.size() >= enoughToTell) {
            identify();
        }
    }
    return std::exchange(ended_, {});
}

std::vector<VelodyneDecoder::Sweep> VelodyneDecoder::flush() {
    if (!held_.empty()) {
        identify();
    }
    endSweep();
    lastMicroseconds_.reset();
    return std::exchange(ended_, {});
}

void VelodyneDecoder::identify() {
    constexpr int vlp16 = 0x22;
    constexpr double spacingTolerance = 0.05;
    const std::map<int, std::string> others{
        {0x24, "a Puck Hi-Res"}, {0x28, "a VLP-32C"}, {0x31, "a Velarray"}, {0x63, "a VLS-128"}, {0xA1, "a VLS-128"}};
    const auto packets = std::exchange(held_, {});
    const std::string_view first = packets.front().first;
    if (others.contains(productOf(first))) {
        refuseModel(others.at(productOf(first)));
    }
    if (first[1] != '\xEE' || first[blockSize + 1] != '\xEE') {
        refuseModel("an HDL-64E");
    }
    // Old firmware gives a VLP-16 the product byte of an HDL-32E, which sends its packets 2.4 times as often.
    std::uint32_t spacing = std::numeric_limits<std::uint32_t>::max();
    for (std::size_t index = 1; index < packets.size(); ++index) {
        const std::uint32_t step = microsecondsOf(packets[index].first) - microsecondsOf(packets[index - 1].first);
        if (step > 0) {
            spacing = std::min(spacing, step);
        }
    }
    const double vlp16Spacing = 1e6 * blockTime * blocks / blocksPerAzimuth(first);
    if (productOf(first) != vlp16 && std::abs(spacing / vlp16Spacing - 1) > spacingTolerance) {
        if (spacing < vlp16Spacing) {
            refuseModel("an HDL-32E");
        }
        refuseModel("a Velodyne whose model they do not show");
    }
    identified_ = true;
    for (const auto& [packet, received] : packets) {
        decode(packet, received);
    }
}

/// False for a packet that comes twice or out of order.
bool VelodyneDecoder::advanceClock(std::string_view packet, double received) {
    // Seconds. A longer step back or ahead means that the sensor's clock was set, or that there was a gap.
    constexpr double longestStepBack = 0.05;
    constexpr double longestStep = 0.5;
    const std::uint32_t microseconds = microsecondsOf(packet);
    if (!lastMicroseconds_) {
        time_ = received;
    } else {
        // The sensor's clock starts again each hour, and jumps when it is set.
        const double step = std::remainder(1e-6 * microseconds - 1e-6 * *lastMicroseconds_, 3600);
        if (step <= 0 && step > -longestStepBack) {
            return false;
        }
        if (step > 0 && step < longestStep) {
            time_ += step;
        } else {
            time_ += std::max(received - lastReceived_, blockTime * blocks);
        }
    }
    lastMicroseconds_ = microseconds;
    lastReceived_ = received;
    return true;
}

void VelodyneDecoder::decode(std::string_view packet, double received) {
    // The slowest turn takes 0.2 s. This ends a sweep at a gap, or if the motor stands.
    constexpr double longestSweep = 0.25;
    if (!advanceClock(packet, received)) {
        return;
    }
    const int stride = blocksPerAzimuth(packet);
    const double turn = radians(turnPerBlock(packet, stride) / 100.0);
    for (int block = 0; block < blocks; block += stride) {
        const int azimuth = azimuthOf(packet, block);
        const double time = time_ + blockTime * block / stride;
        if (sweep_ && cutting_ && (azimuth < lastAzimuth_ || time - sweep_->stamp > longestSweep)) {
            endSweep();
        }
        lastAzimuth_ = azimuth;
        if (!sweep_) {
            sweep_ = Sweep{{.fields = {{"intensity"}, {"ring"}, {"time"}}, .viewpoint = Point3{}}, time};
        }
        const std::string_view first = packet.substr(block * blockSize, blockSize);
        addReturns(first, {}, radians(azimuth / 100.0), turn, time);
        if (stride == 2) {
            addReturns(packet.substr((block + 1) * blockSize, blockSize), first, radians(azimuth / 100.0), turn, time);
        }
    }
}

/// Leaves out the returns that the `other` block has too.
void VelodyneDecoder::addReturns(std::string_view block, std::string_view other, double azimuth, double turn,
                                 double time) {
    static const auto elevations = laserElevations();
    PointCloud& points = sweep_->points;
    for (int channel = 0; channel < 2 * lasers; ++channel) {
        const std::size_t at = 4 + 3 * channel;
        const auto steps = numberAt<std::uint16_t>(block, at);
        if (steps == 0 || (!other.empty() && steps == numberAt<std::uint16_t>(other, at))) {
            continue;
        }
        const int laser = channel % lasers;
        const int sequence = channel / lasers;
        const double delay = sequenceTime * sequence + firingTime * laser;
        const auto clockwise = static_cast<float>(azimuth + turn * delay / blockTime);
        const Point2 ray = elevations[laser] * (rangeUnit * steps);
        points.offsets.push_back(offsetFrom({}, {ray.x * std::cos(clockwise), -ray.x * std::sin(clockwise), ray.y}));
        points.fields[0].values.push_back(numberAt<std::uint8_t>(block, at + 2));
        points.fields[1].values.push_back(static_cast<float>(ringOf(laser)));
        points.fields[2].values.push_back(static_cast<float>(time - sweep_->stamp + delay));
    }
}

void VelodyneDecoder::endSweep() {
    if (sweep_) {
        ended_.push_back(*std::exchange(sweep_, std::nullopt));
    }
}

} // namespace thermarover
