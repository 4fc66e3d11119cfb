#include "thermarover/ambient/series.hpp"

#include <algorithm>
#include <iterator>
#include <tuple>
#include <utility>

namespace thermarover {
namespace {

bool isEarlier(const Sample& a, const Sample& b) {
    return a.time < b.time;
}

bool isSameSource(const Series& a, const Series& b) {
    return std::tie(a.sensor, a.kind, a.quantity, a.room, a.simulated) ==
           std::tie(b.sensor, b.kind, b.quantity, b.room, b.simulated);
}

} // namespace

std::size_t tidy(Samples& samples) {
    std::stable_sort(samples.begin(), samples.end(), isEarlier);
    Samples kept;
    double repeats = 0;
    for (const Sample& sample : samples) {
        if (kept.empty() || kept.back().time != sample.time) {
            kept.push_back(sample);
            repeats = 1;
        } else {
            ++repeats;
            kept.back().value += (sample.value - kept.back().value) / repeats;
        }
    }
    const std::size_t dropped = samples.size() - kept.size();
    samples = std::move(kept);
    return dropped;
}

std::size_t addSeries(std::vector<Series>& all, const Series& added) {
    const auto same = std::ranges::find_if(all, [&](const Series& other) { return isSameSource(other, added); });
    if (same == all.end()) {
        all.push_back(added);
        return added.samples->size();
    }
    Samples joined;
    std::set_union(same->samples->begin(), same->samples->end(), added.samples->begin(), added.samples->end(),
                   std::back_inserter(joined), isEarlier);
    const std::size_t fresh = joined.size() - same->samples->size();
    if (fresh > 0) {
        same->samples = std::make_shared<const Samples>(std::move(joined));
    }
    return fresh;
}

double longestStep(const Samples& samples) {
    std::vector<double> steps;
    for (std::size_t i = 1; i < samples.size(); ++i) {
        steps.push_back(samples[i].time - samples[i - 1].time);
    }
    if (steps.empty()) {
        return 0;
    }
    const auto median = steps.begin() + (std::ssize(steps) - 1) / 2;
    std::nth_element(steps.begin(), median, steps.end());
    return 3 * *median;
}

std::vector<Period> gapsIn(const Samples& samples) {
    const double longest = longestStep(samples);
    std::vector<Period> gaps;
    for (std::size_t i = 1; i < samples.size(); ++i) {
        if (samples[i].time - samples[i - 1].time > longest) {
            gaps.push_back({samples[i - 1].time, samples[i].time});
        }
    }
    return gaps;
}

std::span<const Sample> within(const Samples& samples, const Period& period) {
    const auto first = std::lower_bound(samples.begin(), samples.end(), Sample{period.from}, isEarlier);
    return {first, std::upper_bound(first, samples.end(), Sample{period.until}, isEarlier)};
}

} // namespace thermarover
