#include "thermarover/history/learning.hpp"

#include "thermarover/core/text.hpp"
#include "thermarover/record/record.hpp"

#include <fmt/format.h>

namespace thermarover {
namespace {

constexpr std::size_t mostRoundsLearned = 10;
/// Metres. A shorter tour is mostly starting and stopping.
constexpr double shortestTellingTour = 10;

/// What one robot did in one round.
struct Tally {
    Activity activity = Activity::Idle;
    double since = 0;
    std::map<Activity, double> seconds;
    double metres = 0;
    double turned = 0; ///< Radians, at corners.
    std::optional<Waypoint> last;
    std::optional<Point2> direction;

    void take(const message::Status& status, double time) {
        seconds[activity] += time - since;
        activity = status.activity;
        since = time;
    }

    void take(const message::Place& place) {
        // A localiser's jitter would count as driving and turning in shorter strides, or with smaller turns.
        constexpr double stride = 0.4;
        constexpr double leastCorner = radians(20);
        if (!last || last->floor != place.floor || activity != Activity::Driving) {
            last = {place.floor, place.pose.position};
            direction.reset();
        }
        const Point2 step = place.pose.position - last->position;
        if (norm(step) < stride) {
            return;
        }
        metres += norm(step);
        if (direction && angleBetween(*direction, step) > leastCorner) {
            turned += angleBetween(*direction, step);
        }
        direction = step;
        last->position = place.pose.position;
    }
};

std::map<std::string, Tally> talliesOf(const PastRound& round) {
    std::map<std::string, Tally> tallies;
    for (const Message& each : Record(round.records.front()).movements(round.began, round.ended)) {
        if (const auto* status = each.as<message::Status>()) {
            tallies[each.robot].take(*status, each.time);
        } else if (const auto* place = each.as<message::Place>()) {
            tallies[each.robot].take(*place);
        }
    }
    return tallies;
}

/// How many times as long as estimated its captures took. Nothing unless the project's round has all that it did.
std::optional<double> captureFactorOf(const PastRound& past, const std::map<std::string, Tally>& tallies, Round round) {
    round.captureFactor = 1;
    double taken = 0;
    double estimated = 0;
    for (const auto& [robot, tally] : tallies) {
        if (tally.seconds.contains(Activity::Measuring)) {
            taken += tally.seconds.at(Activity::Measuring);
        }
    }
    for (const PastTask& task : past.tasks) {
        if (task.state == TaskState::Done && !has(round.tasks, task.node)) {
            return std::nullopt;
        }
        if (task.state == TaskState::Done) {
            taken -= round.stayAt(task.node);
            estimated += round.timeAt(task.node) - round.stayAt(task.node);
        }
    }
    if (estimated <= 0 || taken <= 0) {
        return std::nullopt;
    }
    return taken / estimated;
}

/// To two decimals.
double medianOf(std::vector<double> values) {
    std::ranges::sort(values);
    return std::round(50 * (values[(values.size() - 1) / 2] + values[values.size() / 2])) / 100;
}

std::vector<const PastRound*> tellingRoundsOf(const std::vector<PastRound>& history) {
    std::vector<const PastRound*> rounds;
    for (const PastRound& round : history) {
        if ((round.outcome == RoundOutcome::Complete || round.outcome == RoundOutcome::Incomplete) &&
            round.records.size() == 1) {
            rounds.push_back(&round);
        }
    }
    if (!std::ranges::all_of(rounds, &PastRound::simulated)) {
        std::erase_if(rounds, [](const PastRound* round) { return round->simulated; });
    }
    rounds.resize(std::min(rounds.size(), mostRoundsLearned));
    return rounds;
}

} // namespace

std::vector<std::string> learnFromRounds(Project& project, const std::vector<PastRound>& history,
                                         const Progress& progress) {
    Round& round = project.round;
    const std::vector<const PastRound*> rounds = tellingRoundsOf(history);
    std::map<std::size_t, std::vector<double>> paces;
    std::vector<double> factors;
    for (std::size_t number = 0; number < rounds.size(); ++number) {
        progress.step(number, rounds.size()).report(0, "Reading past rounds");
        std::map<std::string, Tally> tallies = talliesOf(*rounds[number]);
        if (const auto factor = captureFactorOf(*rounds[number], tallies, round);
            factor && rounds[number]->name == project.timetable.current.name) {
            factors.push_back(*factor);
        }
        for (std::size_t robot = 0; robot < round.robots.size(); ++robot) {
            Tally& tally = tallies[round.robotName(robot)];
            const double driving =
                tally.seconds[Activity::Driving] - round.robots[robot].turnTime * tally.turned / radians(90);
            if (tally.metres >= shortestTellingTour && driving > 0) {
                paces[robot].push_back(tally.metres / driving / round.robots[robot].speed);
            }
        }
    }
    if (paces.empty() && factors.empty()) {
        throw InputError("no past round says how fast these robots are", "Let them drive a round to its end first.");
    }
    const char* kind = rounds.front()->simulated ? "simulated round" : "round";
    std::vector<std::string> learned;
    for (const auto& [number, values] : paces) {
        Robot& robot = round.robots[number];
        robot.pace = std::clamp(medianOf(values), slowestPace, fastestPace);
        learned.push_back(fmt::format("{} has driven at {:.0f}% of its speed, {:.2f} m/s, in {}.",
                                      round.robotName(number), 100 * robot.pace, robot.pace * robot.speed,
                                      counted(values.size(), kind)));
    }
    if (!factors.empty()) {
        round.captureFactor = medianOf(factors);
        learned.push_back(fmt::format("Captures have taken {:.2f} times as long as estimated, in {}.",
                                      round.captureFactor, counted(factors.size(), kind)));
    }
    return learned;
}

} // namespace thermarover
