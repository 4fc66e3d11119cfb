#pragma once

#include "thermarover/ambient/quantity.hpp"
#include "thermarover/core/geometry.hpp"
#include "thermarover/core/lazy.hpp"

#include <map>
#include <memory>

/// Ambient readings over time (docs/ambient.md). Times are Unix seconds.
namespace thermarover {

struct Sample {
    double time = 0;
    double value = 0;

    friend bool operator==(const Sample&, const Sample&) = default;
};

using Samples = std::vector<Sample>;

/// The building's own sensors are checked against those of robots and loggers.
enum class SensorKind { Robot, Logger, Building };
inline constexpr EnumNames<SensorKind, 3> sensorKindNames{{"robot", "logger", "building"}};

/// What one sensor read in one room.
struct Series {
    std::string sensor;
    SensorKind kind = SensorKind::Logger;
    Quantity quantity = Quantity::Temperature;
    std::string room; ///< The room's id, or empty if it is not known.
    bool simulated = false;
    Lazy<Samples> samples = std::make_shared<const Samples>(); ///< In order, one for each time.

    friend bool operator==(const Series&, const Series&) = default;
};

struct Period {
    double from = -infinity;
    double until = infinity;
};

/// Puts samples in order and keeps one for each time: the mean, where they differ. Returns how many it dropped.
std::size_t tidy(Samples& samples);

/// Adds a series, or merges it into the one of the same sensor, quantity and room. Times that are already there keep
/// their values. Returns how many samples were new.
std::size_t addSeries(std::vector<Series>& all, const Series& added);

/// The longest time between two samples that is not a gap: three times the median step.
double longestStep(const Samples& samples);
std::vector<Period> gapsIn(const Samples& samples);

/// The samples of a period, including both its ends.
std::span<const Sample> within(const Samples& samples, const Period& period);

struct RoomSummary {
    double mean = 0; ///< The mean of five-minute means, so that a robot's many readings in one visit count once.
    double least = infinity;
    double most = -infinity;
    std::size_t readings = 0;
};

/// A summary of each room that has readings in the period. The building's own sensors count only in rooms that have
/// no others.
std::map<std::string, RoomSummary> summariseRooms(std::span<const Series> all, Quantity quantity,
                                                  const Period& period = {});

enum class SensorVerdict { Agrees, ReadsHigh, ReadsLow, Stuck, Erratic, TooFew };
inline constexpr EnumNames<SensorVerdict, 6> sensorVerdictNames{
    {"agrees", "reads high", "reads low", "stuck", "erratic", "too few readings"}};

struct SensorCheck {
    SensorVerdict verdict = SensorVerdict::TooFew;
    std::size_t pairs = 0; ///< The number of comparisons.
    double bias = 0;       ///< The mean of the sensor's value minus that of the others.
    double spread = 0;     ///< The standard deviation of those differences.

    bool isFaulty() const { return verdict != SensorVerdict::Agrees && verdict != SensorVerdict::TooFew; }
};

/// Compares one of the building's sensors with the robots and loggers that were in its room at the same times.
/// Simulated and real readings are never compared.
SensorCheck checkSensor(const Series& sensor, std::span<const Series> all, const Period& period = {});

} // namespace thermarover
