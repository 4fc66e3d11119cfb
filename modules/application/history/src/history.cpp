#include "thermarover/history/history.hpp"

#include "thermarover/core/text.hpp"
#include "thermarover/project/project_store.hpp"
#include "thermarover/record/record.hpp"

#include <fmt/format.h>

#include <utility>

namespace thermarover {
namespace {

/// Folds a record's events into rounds.
class RoundFolder {
public:
    RoundFolder(std::filesystem::path file, const LinkTraits& traits) : file_(std::move(file)), traits_(traits) {}

    void take(const Message& event) {
        if (const auto* task = event.as<message::Task>()) {
            takeTask(*task, event);
        } else if (const auto* mission = event.as<message::Mission>(); mission != nullptr && isOpen_) {
            takePhase(*mission, event.time);
        } else if (const auto* alert = event.as<message::Alert>(); alert != nullptr && alert->id > lastAlert_) {
            // A later message with the same id only says that it has been acknowledged, or is over.
            lastAlert_ = alert->id;
            (rounds_.empty() ? earlyAlerts_ : rounds_.back().alerts).push_back(event);
        }
    }

    std::vector<PastRound> finish() {
        if (isOpen_) {
            rounds_.back().ended = traits_.recorded->second;
        }
        return std::move(rounds_);
    }

private:
    void takeTask(const message::Task& task, const Message& event) {
        if (!isOpen_) {
            isOpen_ = true;
            rounds_.push_back({.name = RoundTimes().name,
                               .began = event.time,
                               .simulated = traits_.simulated,
                               .alerts = std::exchange(earlyAlerts_, {}),
                               .records = {file_}});
        }
        std::vector<PastTask>& tasks = rounds_.back().tasks;
        auto known = std::ranges::find(tasks, task.node, &PastTask::node);
        if (known == tasks.end()) {
            known = tasks.emplace(tasks.end());
        }
        const double since = task.state == TaskState::Open ? event.time : known->since;
        *known = {task, event.robot, event.time, since, file_};
    }

    void takePhase(const message::Mission& mission, double time) {
        PastRound& round = rounds_.back();
        if (!mission.name.empty()) {
            round.name = mission.name;
        }
        const bool wasCancelled = mission.phase == MissionPhase::Cancelling || mission.phase == MissionPhase::Cancelled;
        if (!wasCancelled && mission.phase != MissionPhase::Finished && mission.phase != MissionPhase::Resting) {
            return;
        }
        isOpen_ = false;
        round.ended = time;
        if (round.count(TaskState::Done) == round.tasks.size()) {
            round.outcome = RoundOutcome::Complete;
        } else {
            round.outcome = wasCancelled ? RoundOutcome::Cancelled : RoundOutcome::Incomplete;
        }
    }

    std::filesystem::path file_;
    LinkTraits traits_;
    std::vector<PastRound> rounds_;
    Messages earlyAlerts_;
    bool isOpen_ = false;
    int lastAlert_ = 0;
};

void append(PastRound& whole, const PastRound& part) {
    if (whole.records.empty()) {
        whole.began = part.began;
    }
    whole.ended = part.ended;
    whole.outcome = part.outcome;
    whole.simulated = part.simulated;
    whole.alerts.insert(whole.alerts.end(), part.alerts.begin(), part.alerts.end());
    whole.records.push_back(part.records.front());
    for (const PastTask& task : part.tasks) {
        if (const auto known = std::ranges::find(whole.tasks, task.node, &PastTask::node); known != whole.tasks.end()) {
            *known = task;
        } else {
            whole.tasks.push_back(task);
        }
    }
}

/// Whether a recorder is still at work on it. One commits four times a second, into the log beside it.
bool isGrowing(const std::filesystem::path& record) {
    constexpr std::chrono::seconds longestPause{40};
    std::error_code error;
    const auto written = std::filesystem::last_write_time(record.string() + "-wal", error);
    return !error && std::filesystem::file_time_type::clock::now() - written < longestPause;
}

} // namespace

std::size_t PastRound::count(TaskState state) const {
    return std::ranges::count(tasks, state, &PastTask::state);
}

std::vector<std::string> PastRound::describeMissed() const {
    std::vector<std::string> lines;
    for (const PastTask& task : tasks) {
        if (task.state != TaskState::Done) {
            lines.push_back(task.reason.empty() ? task.name : task.name + ": " + task.reason);
        }
    }
    return lines;
}

std::vector<std::string> PastRound::describeAlerts(const TimeZone& zone) const {
    std::vector<std::string> lines;
    for (const Message& each : alerts) {
        if (const auto* alert = each.as<message::Alert>(); alert->kind != AlertKind::Finding) {
            lines.push_back(clockText(each.time, zone) + " " + alert->text);
        }
    }
    return lines;
}

std::string PastRound::describe() const {
    if (outcome == RoundOutcome::NotRun) {
        return "Not run: " + reason;
    }
    if (outcome == RoundOutcome::Waiting) {
        return "Waiting to start";
    }
    std::string text = fmt::format("{} of {} done", count(TaskState::Done), counted(tasks.size(), "task"));
    if (outcome == RoundOutcome::Cancelled) {
        text.insert(0, "Cancelled with ");
    } else if (outcome == RoundOutcome::Interrupted) {
        text.insert(0, "Interrupted with ");
    } else if (outcome == RoundOutcome::UnderWay) {
        text.insert(0, "Under way with ");
    } else if (interruptions > 0) {
        text += ", after " + counted(interruptions, "interruption");
    }
    if (!reason.empty()) {
        text += ": " + reason;
    }
    return text;
}

std::vector<PastRound> roundsIn(const std::filesystem::path& record) {
    const Record source(record);
    RoundFolder folder(record, source.traits());
    for (const Message& event : source.events()) {
        folder.take(event);
    }
    return folder.finish();
}

PastRound roundOf(const Journal& journal, const ScheduledRun& run) {
    PastRound whole{.name = run.round,
                    .began = run.due,
                    .ended = run.due,
                    .reason = run.reason,
                    .interruptions = run.interruptions};
    for (const std::filesystem::path& record : journal.recordsOf(run)) {
        try {
            for (const PastRound& part : roundsIn(record)) {
                append(whole, part);
            }
        } catch (const InputError& error) {
            whole.reason = error.what();
        }
    }
    if (run.state == ScheduledRun::State::Driving) {
        // The latest may be so new that it has nothing of the round yet.
        whole.records = journal.recordsOf(run);
    }
    const bool isAllDone = !whole.tasks.empty() && whole.count(TaskState::Done) == whole.tasks.size();
    if (run.state == ScheduledRun::State::NotRun) {
        whole.outcome = RoundOutcome::NotRun;
    } else if (run.state == ScheduledRun::State::Waiting) {
        whole.outcome = RoundOutcome::Waiting;
    } else if (run.state == ScheduledRun::State::Driving || (!isAllDone && !run.reason.empty())) {
        whole.outcome = RoundOutcome::Interrupted;
    } else if (isAllDone) {
        whole.outcome = RoundOutcome::Complete;
    } else if (whole.outcome == RoundOutcome::Complete) {
        whole.outcome = RoundOutcome::Incomplete;
    }
    return whole;
}

namespace {

/// Of the service's runs, and of the other records, only the `most` newest are read.
std::vector<PastRound> newestRounds(const Project& project, const std::filesystem::path& folder, std::ptrdiff_t most,
                                    Warnings& warnings, const Progress& progress) {
    // By name, since a record that lay elsewhere has been copied into the folder.
    std::map<std::filesystem::path, std::filesystem::path> records;
    for (const std::filesystem::path& record : project.records) {
        if (std::filesystem::exists(record)) {
            records[record.filename()] = record;
        }
    }
    std::vector<PastRound> rounds;
    if (!folder.empty()) {
        std::error_code none;
        for (const auto& entry : std::filesystem::directory_iterator(folder / recordFolderName, none)) {
            if (entry.path().extension() == ".sqlite") {
                records[entry.path().filename()] = entry.path();
            }
        }
        const Journal journal(folder);
        const std::vector<ScheduledRun> runs = journal.all();
        for (const ScheduledRun& run : runs) {
            const bool isRecent = &runs.back() - &run < most;
            progress.report(0, "Reading the history");
            // Deleting a round's records takes it out of the history.
            if (isRecent && (run.state != ScheduledRun::State::Driven || !journal.recordsOf(run).empty())) {
                rounds.push_back(roundOf(journal, run));
            }
            std::ranges::for_each(run.records, [&](const std::string& name) { records.erase(name); });
        }
    }
    std::vector<std::pair<std::filesystem::file_time_type, std::filesystem::path>> byAge;
    for (const auto& [name, record] : records) {
        std::error_code gone;
        byAge.emplace_back(std::filesystem::last_write_time(record, gone), record);
    }
    std::ranges::sort(byAge, std::greater());
    byAge.resize(std::min(most, std::ssize(byAge)));
    for (const auto& entry : byAge) {
        progress.report(0, "Reading the history");
        try {
            std::ranges::move(roundsIn(entry.second), std::back_inserter(rounds));
        } catch (const InputError& error) {
            warnings.emplace_back(error.what());
        }
    }
    for (PastRound& round : rounds) {
        if (round.outcome == RoundOutcome::Interrupted && !round.records.empty() && round.reason.empty() &&
            isGrowing(round.records.back())) {
            round.outcome = RoundOutcome::UnderWay;
        }
    }
    std::ranges::stable_sort(rounds, std::greater(), &PastRound::began);
    return rounds;
}

} // namespace

std::vector<PastRound> historyOf(const Project& project, const std::filesystem::path& folder, Warnings& warnings,
                                 const Progress& progress) {
    return newestRounds(project, folder, std::numeric_limits<std::ptrdiff_t>::max(), warnings, progress);
}

std::optional<PastRound> lastRoundOf(const Project& project, const std::filesystem::path& folder, Warnings& warnings) {
    // A record may be of watching only, and thinning an old one makes its file new.
    constexpr int filesRead = 4;
    std::vector<PastRound> rounds = newestRounds(project, folder, filesRead, warnings, {});
    if (rounds.empty()) {
        return std::nullopt;
    }
    return std::move(rounds.front());
}

std::optional<message::Capture> captureOf(const PastTask& task) {
    if (task.state != TaskState::Done) {
        return std::nullopt;
    }
    const Record record(task.record);
    const std::vector<std::pair<double, std::string>> captures = record.captureTimes();
    const auto isItsOwn = [&](const auto& each) {
        return each.second == task.node && each.first >= task.since && each.first <= task.time;
    };
    const auto own = std::find_if(captures.rbegin(), captures.rend(), isItsOwn);
    if (own == captures.rend()) {
        return std::nullopt;
    }
    for (const Message& each : record.capturesBetween(own->first, own->first)) {
        if (const auto* capture = each.as<message::Capture>(); capture != nullptr && capture->node == task.node) {
            return *capture;
        }
    }
    return std::nullopt;
}

ValueRange shownRangeOf(const Grid<float>& celsius) {
    constexpr double tail = 0.001;
    return rangeOf(celsius.values(), tail);
}

const Grid<float>* tellingThermogramOf(const message::Capture& capture) {
    const Grid<float>* best = nullptr;
    double widest = -1;
    for (const message::View& view : capture.views) {
        if (!view.thermogram) {
            continue;
        }
        if (const ValueRange range = shownRangeOf(*view.thermogram->celsius); range.high - range.low > widest) {
            widest = range.high - range.low;
            best = view.thermogram->celsius.get();
        }
    }
    return best;
}

} // namespace thermarover
