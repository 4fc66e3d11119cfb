#include "thermarover/velodyne/decoder.hpp"

#include "thermarover/core/error.hpp"
#include "thermarover/core/geometry.hpp"

#include <algorithm>
#include <cstring>
#include <map>
#include <utility>

namespace thermarover {
namespace {

constexpr int blocks = 12;
constexpr int blockSize = 100;
constexpr int lasers = 16;
constexpr int fullTurn = 36000;
constexpr double firingTime = 2.304e-6;
constexpr double sequenceTime = 55.296e-6;
constexpr double blockTime = 2 * sequenceTime;

template <typename Number>
Number numberAt(std::string_view bytes, std::size_t at) {
    Number number = 0;
    std::memcpy(&number, bytes.data() + at, sizeof number);
    return number;
}

std::uint32_t microsecondsOf(std::string_view packet) {
    return numberAt<std::uint32_t>(packet, 1200);
}

/// Both returns of a firing then come in two blocks of one azimuth.
bool isDual(std::string_view packet) {
    return numberAt<std::uint8_t>(packet, 1204) == 0x39;
}

int productOf(std::string_view packet) {
    return numberAt<std::uint8_t>(packet, 1205);
}

int azimuthOf(std::string_view packet, int block) {
    return numberAt<std::uint16_t>(packet, block * blockSize + 2) % fullTurn;
}

/// The median, since a sensor with a narrowed field of view jumps.
int turnPerBlock(std::string_view packet, int stride) {
    std::array<int, blocks> turns{};
    const int count = blocks / stride - 1;
    for (int step = 0; step < count; ++step) {
        turns[step] = (azimuthOf(packet, (step + 1) * stride) - azimuthOf(packet, step * stride) + fullTurn) % fullTurn;
    }
    std::nth_element(turns.begin(), turns.begin() + count / 2, turns.begin() + count);
    return turns[count / 2];
}

/// The lasers fire alternately below and above the level: at -15, 1, -13, 3 and so on up to 15 degrees.
constexpr int ringOf(int laser) {
    return laser / 2 + (laser % 2) * lasers / 2;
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
    } else if (held_.emplace_back(packet, received); held_.size() >= enoughToTell) {
        identify();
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
    const std::map<int, std::string> others{
        {0x24, "a Puck Hi-Res"}, {0x28, "a VLP-32C"}, {0x31, "a Velarray"}, {0x63, "a VLS-128"}, {0xA1, "a VLS-128"}};
    const auto packets = std::exchange(held_, {});
    const std::string_view first = packets.front().first;
    if (first[1] != '\xEE' || first[blockSize + 1] != '\xEE') {
        refuseModel(others.contains(productOf(first)) ? others.at(productOf(first)) : "an HDL-64E");
    }
    if (others.contains(productOf(first))) {
        refuseModel(others.at(productOf(first)));
    }
    // Old firmware gives a VLP-16 the product byte of an HDL-32E, which sends its packets 2.4 times as often.
    std::uint32_t spacing = std::numeric_limits<std::uint32_t>::max();
    for (std::size_t index = 1; index < packets.size(); ++index) {
        const std::uint32_t step = microsecondsOf(packets[index].first) - microsecondsOf(packets[index - 1].first);
        spacing = step > 0 ? std::min(spacing, step) : spacing;
    }
    if (const double own = 1e6 * blockTime * blocks / (isDual(first) ? 2 : 1);
        productOf(first) != vlp16 && std::abs(spacing / own - 1) > 0.05) {
        refuseModel(spacing < own ? "an HDL-32E" : "a Velodyne whose model they do not show");
    }
    identified_ = true;
    for (const auto& [packet, received] : packets) {
        decode(packet, received);
    }
}

/// False for a packet that comes twice or out of order.
bool VelodyneDecoder::advanceClock(std::string_view packet, double received) {
    const std::uint32_t microseconds = microsecondsOf(packet);
    if (!lastMicroseconds_) {
        time_ = received;
    } else {
        // The sensor's clock starts again each hour, and jumps when it is set.
        const double step = std::remainder(1e-6 * microseconds - 1e-6 * *lastMicroseconds_, 3600);
        if (step <= 0 && step > -0.05) {
            return false;
        }
        time_ += step > 0 && step < 0.5 ? step : std::max(received - lastReceived_, blockTime * blocks);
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
    const int stride = isDual(packet) ? 2 : 1;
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
    static const auto elevations = [] {
        std::array<Point2, lasers> directions{};
        for (int laser = 0; laser < lasers; ++laser) {
            directions[laser] = directionAt(radians(2.0 * ringOf(laser) - 15));
        }
        return directions;
    }();
    PointCloud& points = sweep_->points;
    for (int channel = 0; channel < 2 * lasers; ++channel) {
        const std::size_t at = 4 + 3 * channel;
        const auto steps = numberAt<std::uint16_t>(block, at);
        if (steps == 0 || (!other.empty() && steps == numberAt<std::uint16_t>(other, at))) {
            continue;
        }
        const int laser = channel % lasers;
        const double delay = (channel < lasers ? 0 : sequenceTime) + firingTime * laser;
        const auto clockwise = static_cast<float>(azimuth + turn * delay / blockTime);
        const Point2 ray = elevations[laser] * (0.002 * steps);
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
