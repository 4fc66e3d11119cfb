#include "thermarover/ambient/series.hpp"

#include <algorithm>
#include <cmath>
#include <optional>

namespace thermarover {
namespace {

/// Averages readings over slots of five minutes, so that a robot's many readings in one visit count once.
class FiveMinuteMeans {
public:
    void add(std::span<const Sample> samples) {
        for (const Sample& sample : samples) {
            Slot& slot = slots_[std::floor(sample.time / slotSeconds)];
            ++slot.count;
            slot.mean.time += (sample.time - slot.mean.time) / slot.count;
            slot.mean.value += (sample.value - slot.mean.value) / slot.count;
        }
    }

    Samples means() const {
        Samples result;
        for (const auto& [number, slot] : slots_) {
            result.push_back(slot.mean);
        }
        return result;
    }

private:
    static constexpr double slotSeconds = 300;

    struct Slot {
        Sample mean;
        double count = 0;
    };

    std::map<double, Slot> slots_;
};

/// Gathers the readings of one room.
class RoomReadings {
public:
    void add(std::span<const Sample> samples) {
        visits_.add(samples);
        for (const Sample& sample : samples) {
            extremes_.least = std::min(extremes_.least, sample.value);
            extremes_.most = std::max(extremes_.most, sample.value);
        }
        extremes_.readings += samples.size();
    }

    RoomSummary summary() const {
        RoomSummary result = extremes_;
        const Samples means = visits_.means();
        for (const Sample& mean : means) {
            result.mean += mean.value / static_cast<double>(means.size());
        }
        return result;
    }

private:
    RoomSummary extremes_;
    FiveMinuteMeans visits_;
};

/// Interpolates linearly. There is no value in a gap, or beyond the first and the last sample.
std::optional<double> interpolatedAt(const Samples& samples, double time, double maxStep) {
    const auto after = std::ranges::lower_bound(samples, time, {}, &Sample::time);
    if (after == samples.end()) {
        return std::nullopt;
    }
    if (after->time == time) {
        return after->value;
    }
    if (after == samples.begin()) {
        return std::nullopt;
    }
    const Sample& before = *std::prev(after);
    const double step = after->time - before.time;
    if (step > maxStep) {
        return std::nullopt;
    }
    return std::lerp(before.value, after->value, (time - before.time) / step);
}

/// Whether `other` is a robot's or a logger's series that the sensor can be compared with.
bool isReferenceFor(const Series& sensor, const Series& other) {
    return other.kind != SensorKind::Building && other.quantity == sensor.quantity && other.room == sensor.room &&
           !other.room.empty() && other.simulated == sensor.simulated;
}

double rangeOf(const std::vector<double>& values) {
    const auto [least, most] = std::minmax_element(values.begin(), values.end());
    return *most - *least;
}

/// `own` and `reference` are the values of the sensor and of the others at the same times.
SensorVerdict verdictOf(const SensorCheck& check, const std::vector<double>& own, const std::vector<double>& reference,
                        double tolerance) {
    const bool isConstant = rangeOf(own) < tolerance / 100;
    if (isConstant && rangeOf(reference) > tolerance) {
        return SensorVerdict::Stuck;
    }
    const double twoStandardErrors = 2 * check.spread / std::sqrt(static_cast<double>(check.pairs));
    if (std::abs(check.bias) - twoStandardErrors > tolerance) {
        return check.bias > 0 ? SensorVerdict::ReadsHigh : SensorVerdict::ReadsLow;
    }
    if (check.spread > tolerance) {
        return SensorVerdict::Erratic;
    }
    return SensorVerdict::Agrees;
}

} // namespace

std::map<std::string, RoomSummary> summariseRooms(std::span<const Series> all, Quantity quantity,
                                                  const Period& period) {
    std::map<std::string, RoomReadings> fromRobotsAndLoggers;
    std::map<std::string, RoomReadings> fromBuilding;
    for (const Series& series : all) {
        const auto samples = within(*series.samples, period);
        if (series.quantity != quantity || samples.empty()) {
            continue;
        }
        if (series.kind == SensorKind::Building) {
            fromBuilding[series.room].add(samples);
        } else {
            fromRobotsAndLoggers[series.room].add(samples);
        }
    }

    std::map<std::string, RoomSummary> rooms;
    for (const auto& [room, readings] : fromRobotsAndLoggers) {
        rooms[room] = readings.summary();
    }
    for (const auto& [room, readings] : fromBuilding) {
        if (!rooms.contains(room)) {
            rooms[room] = readings.summary();
        }
    }
    return rooms;
}

SensorCheck checkSensor(const Series& sensor, std::span<const Series> all, const Period& period) {
    constexpr std::size_t minPairs = 3;
    FiveMinuteMeans visits;
    for (const Series& other : all) {
        if (isReferenceFor(sensor, other)) {
            visits.add(within(*other.samples, period));
        }
    }
    const double maxStep = longestStep(*sensor.samples);
    std::vector<double> own;
    std::vector<double> reference;
    for (const Sample& visit : visits.means()) {
        if (const auto value = interpolatedAt(*sensor.samples, visit.time, maxStep)) {
            own.push_back(*value);
            reference.push_back(visit.value);
        }
    }

    SensorCheck check{.pairs = own.size()};
    const auto count = static_cast<double>(own.size());
    for (std::size_t pair = 0; pair < own.size(); ++pair) {
        check.bias += (own[pair] - reference[pair]) / count;
    }
    if (check.pairs < minPairs) {
        return check;
    }
    double variance = 0;
    for (std::size_t pair = 0; pair < own.size(); ++pair) {
        variance += std::pow(own[pair] - reference[pair] - check.bias, 2) / (count - 1);
    }
    check.spread = std::sqrt(variance);
    check.verdict = verdictOf(check, own, reference, factsOf(sensor.quantity).tolerance);
    return check;
}

} // namespace thermarover
