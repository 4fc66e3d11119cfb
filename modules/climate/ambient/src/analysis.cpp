#include "thermarover/ambient/series.hpp"

#include <algorithm>

namespace thermarover {
namespace {

/// Joins readings into one for each five minutes.
class Visits {
public:
    void add(std::span<const Sample> samples) {
        for (const Sample& sample : samples) {
            auto& [mean, count] = slots_[std::floor(sample.time / 300)];
            ++count;
            mean = {mean.time + (sample.time - mean.time) / count, mean.value + (sample.value - mean.value) / count};
        }
    }

    Samples means() const {
        Samples result;
        for (const auto& slot : slots_) {
            result.push_back(slot.second.first);
        }
        return result;
    }

private:
    std::map<double, std::pair<Sample, double>> slots_;
};

/// Nothing in a gap, or beyond the ends.
std::optional<double> valueAt(const Samples& samples, double time, double longest) {
    const auto later = within(samples, {.from = time});
    if (later.empty() || later.front().time == time) {
        return later.empty() ? std::nullopt : std::optional(later.front().value);
    }
    if (later.size() == samples.size()) {
        return std::nullopt;
    }
    const Sample& before = samples[samples.size() - later.size() - 1];
    const double step = later.front().time - before.time;
    return step <= longest ? std::optional(std::lerp(before.value, later.front().value, (time - before.time) / step))
                           : std::nullopt;
}

double rangeOf(const std::vector<double>& values) {
    const auto [least, most] = std::minmax_element(values.begin(), values.end());
    return *most - *least;
}

} // namespace

std::map<std::string, RoomSummary> summariseRooms(std::span<const Series> all, Quantity quantity,
                                                  const Period& period) {
    std::map<std::string, RoomSummary> rooms;
    for (const bool own : {false, true}) {
        std::map<std::string, std::pair<RoomSummary, Visits>> found;
        for (const Series& series : all) {
            const auto samples = within(*series.samples, period);
            if (series.quantity != quantity || (series.kind == SensorKind::Building) != own || samples.empty()) {
                continue;
            }
            auto& [summary, visits] = found[series.room];
            visits.add(samples);
            for (const Sample& sample : samples) {
                summary = {0, std::min(summary.least, sample.value), std::max(summary.most, sample.value),
                           summary.readings + 1};
            }
        }
        for (auto& [room, each] : found) {
            const Samples means = each.second.means();
            for (const Sample& mean : means) {
                each.first.mean += mean.value / static_cast<double>(means.size());
            }
            rooms.try_emplace(room, each.first);
        }
    }
    return rooms;
}

SensorCheck checkSensor(const Series& sensor, std::span<const Series> all, const Period& period) {
    constexpr std::size_t fewestPairs = 3;
    Visits visits;
    for (const Series& other : all) {
        if (other.kind != SensorKind::Building && other.quantity == sensor.quantity && other.room == sensor.room &&
            !other.room.empty() && other.simulated == sensor.simulated) {
            visits.add(within(*other.samples, period));
        }
    }
    const double longest = longestStep(*sensor.samples);
    std::vector<double> own;
    std::vector<double> others;
    for (const Sample& visit : visits.means()) {
        if (const auto value = valueAt(*sensor.samples, visit.time, longest)) {
            own.push_back(*value);
            others.push_back(visit.value);
        }
    }

    SensorCheck check{.pairs = own.size()};
    const auto count = static_cast<double>(own.size());
    for (std::size_t pair = 0; pair < own.size(); ++pair) {
        check.bias += (own[pair] - others[pair]) / count;
    }
    if (check.pairs < fewestPairs) {
        return check;
    }
    for (std::size_t pair = 0; pair < own.size(); ++pair) {
        check.spread += std::pow(own[pair] - others[pair] - check.bias, 2) / (count - 1);
    }
    check.spread = std::sqrt(check.spread);

    const double tolerance = factsOf(sensor.quantity).tolerance;
    if (rangeOf(own) < tolerance / 100 && rangeOf(others) > tolerance) {
        check.verdict = SensorVerdict::Stuck;
    } else if (std::abs(check.bias) - 2 * check.spread / std::sqrt(count) > tolerance) {
        check.verdict = check.bias > 0 ? SensorVerdict::ReadsHigh : SensorVerdict::ReadsLow;
    } else {
        check.verdict = check.spread > tolerance ? SensorVerdict::Erratic : SensorVerdict::Agrees;
    }
    return check;
}

} // namespace thermarover
