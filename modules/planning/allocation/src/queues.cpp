#include "queues.hpp"

#include <algorithm>
#include <numeric>
#include <queue>

namespace thermarover::allocation {
namespace {

/// Makes a robot wait at a node of its path, after whatever else it does there.
void insertWait(Tour& tour, int step, double seconds) {
    double from = tour.arrivals[step];
    auto next = tour.halts.begin();
    for (; next != tour.halts.end() && next->step <= step; ++next) {
        from = std::max(from, next->until);
    }
    for (auto later = next; later != tour.halts.end(); ++later) {
        later->from += seconds;
        later->until += seconds;
    }
    tour.halts.insert(next, {HaltKind::Queue, step, from, from + seconds});
    for (double& arrival : std::span(tour.arrivals).subspan(step + 1)) {
        arrival += seconds;
    }
    tour.duration += seconds;
}

} // namespace

void ZoneLog::drive(int zone, double seconds, bool toPassingPlace) {
    if (zone != held_ && zone != Zones::none) {
        uses_.push_back({zone, step_, time_, time_});
    }
    held_ = zone;
    pass(seconds);
    ++step_;
    atPassingPlace_ = toPassingPlace;
}

void ZoneLog::halt(double seconds) {
    if (atPassingPlace_) {
        held_ = Zones::none;
    }
    pass(seconds);
}

void ZoneLog::pass(double seconds) {
    time_ += seconds;
    if (held_ != Zones::none) {
        uses_.back().until = time_;
    }
}

std::vector<std::vector<double>> waitsOf(const std::vector<ZoneLog>& robots) {
    using Request = std::pair<double, std::size_t>; // When, and by which robot.
    std::priority_queue<Request, std::vector<Request>, std::greater<>> requests;
    int zoneCount = 0;
    std::vector<std::vector<double>> waits(robots.size());
    for (std::size_t robot = 0; robot < robots.size(); ++robot) {
        const std::vector<ZoneUse>& uses = robots[robot].uses();
        waits[robot].reserve(uses.size());
        for (const ZoneUse& use : uses) {
            zoneCount = std::max(zoneCount, use.zone + 1);
        }
        if (!uses.empty()) {
            requests.emplace(uses.front().from, robot);
        }
    }
    std::vector<double> freeAt(zoneCount);
    while (!requests.empty()) {
        const auto [asked, robot] = requests.top();
        requests.pop();
        const std::vector<ZoneUse>& uses = robots[robot].uses();
        const std::size_t number = waits[robot].size();
        const ZoneUse& use = uses[number];
        double entered = asked;
        if (freeAt[use.zone] > asked) {
            entered = freeAt[use.zone] + robots[robot].handover();
        }
        freeAt[use.zone] = entered + use.until - use.from + robots[robot].handover();
        waits[robot].push_back(entered - asked);
        if (number + 1 < uses.size()) {
            requests.emplace(entered + uses[number + 1].from - use.from, robot);
        }
    }
    return waits;
}

std::vector<double> durationsOf(const std::vector<ZoneLog>& robots) {
    std::vector<double> durations;
    for (const std::vector<double>& waits : waitsOf(robots)) {
        durations.push_back(std::accumulate(waits.begin(), waits.end(), robots[durations.size()].duration()));
    }
    return durations;
}

void addQueues(std::vector<Tour>& tours, const std::vector<ZoneLog>& robots) {
    const std::vector<std::vector<double>> waits = waitsOf(robots);
    for (std::size_t robot = 0; robot < robots.size(); ++robot) {
        for (std::size_t use = 0; use < waits[robot].size(); ++use) {
            if (waits[robot][use] > 0) {
                insertWait(tours[robot], robots[robot].uses()[use].step, waits[robot][use]);
            }
        }
    }
}

} // namespace thermarover::allocation
