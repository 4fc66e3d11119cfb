#include "service_parts.hpp"

#include "thermarover/core/clock.hpp"
#include "thermarover/project/project_store.hpp"

#include <fmt/format.h>

namespace thermarover {
namespace {

using Hold = service::Memory::Hold;

ProjectLock lockService(const std::filesystem::path& folder) {
    if (!isProject(folder)) {
        throw InputError({folder}, "this is not a project: there is no project.json",
                         "Choose the folder that a project was saved in.");
    }
    ProjectLock lock = lockIfUnused(folder / serviceFolderName);
    if (!lock) {
        throw InputError({folder}, "a service is running for this project already",
                         "Watch it in Monitor, or end it first.");
    }
    return lock;
}

/// What robots that are connected would have to be told of.
bool differsForRobots(const Project& one, const Project& other) {
    const auto tied = [](const Project& project) {
        return std::tie(project.floors, project.network, project.round, project.links, project.facilities,
                        project.alignments, project.timetable, project.missionOptions);
    };
    return tied(one) != tied(other);
}

} // namespace

Service::Service(ServiceOptions options) : parts_(std::make_unique<Parts>(std::move(options))) {}

Service::~Service() = default;

bool Service::step() {
    return parts_->step();
}

Service::Parts::Parts(ServiceOptions options)
    : options_(std::move(options)),
      onlyService_(lockService(options_.folder)),
      desk_(options_.folder),
      journal_(options_.folder),
      memory_(service::Memory::read(options_.folder)),
      office_(options_.folder, options_.log) {
    followProject();
    setupFor(project_);
    if (options_.rehearsal) {
        rehearsedUntil_ = std::max(options_.rehearsal->from, memory_.checkedUntil);
    }
    // After a rehearsal, or a clock that was wrong. No run is entered twice.
    if (memory_.checkedUntil == 0 || memory_.checkedUntil > now()) {
        memory_.checkedUntil = now();
    }
    for (const ScheduledRun& run : journal_.open()) {
        if (run.state == ScheduledRun::State::Waiting || run.state == ScheduledRun::State::Driving) {
            waiting_.push_back(run);
        }
        if (run.state == ScheduledRun::State::Driving && options_.rehearsal) {
            rehearsedUntil_ = std::max(rehearsedUntil_, roundOf(journal_, run).ended + 1);
        }
    }
    remember();
    options_.log(status()["text"]);
}

Service::Parts::~Parts() {
    try {
        if (MissionRun* open = robots()) {
            open->close();
            if (const auto moving = open->mission().state().unconfirmedStops(); !moving.empty()) {
                options_.log(listed(moving) + " did not confirm the stop, and may still be moving.");
            }
        }
        remember();
    } catch (const std::exception& error) {
        options_.log(error.what());
    }
}

double Service::Parts::now() const {
    return options_.rehearsal ? rehearsedUntil_ : unixTime();
}

MissionRun* Service::Parts::robots() const {
    return shift_ ? &shift_->robots() : watch_.get();
}

bool Service::Parts::step() {
    constexpr double lookInterval = 0.5; // Seconds.
    constexpr double idleWait = 0.1;
    static const FleetState nobody;
    const auto guarded = [this](void (Parts::*part)()) {
        try {
            (this->*part)();
        } catch (const std::exception& error) {
            complain(error.what());
        }
    };
    guarded(&Parts::advanceRobots);
    MissionRun* open = robots();
    desk_.serve([this](const JsonValue& request) { return answer(request); },
                open != nullptr ? open->mission().state() : nobody, open != nullptr ? open->now() : unixTime());
    if (isEnding_) {
        return false;
    }
    if (steadySeconds() - lookedAt_ > lookInterval || (options_.rehearsal && !shift_)) {
        lookedAt_ = steadySeconds();
        guarded(&Parts::followProject);
        guarded(&Parts::enterDueRounds);
        guarded(&Parts::beginNextRun);
        if (wantsWatch()) {
            guarded(&Parts::openWatch);
        } else {
            guarded(&Parts::closeWatch);
        }
    }
    if (robots() != nullptr) {
        return true;
    }
    if (options_.rehearsal && office_.isIdle()) {
        return skipToNextRound();
    }
    desk_.await(idleWait);
    return true;
}

void Service::Parts::complain(const std::string& failure) {
    if (std::exchange(lastFailure_, failure) != failure) {
        office_.notify({.id = "trouble-" + newAssetId(),
                        .time = now(),
                        .kind = "service-trouble",
                        .isProblem = true,
                        .title = "The service has a problem: " + failure});
    }
}

void Service::Parts::remember() {
    rememberedUntil_ = memory_.checkedUntil;
    memory_.write(options_.folder);
}

/// A project that cannot be read leaves the last one in force.
void Service::Parts::followProject() {
    const auto saved = std::filesystem::last_write_time(options_.folder / projectFileName);
    if (std::exchange(projectSaved_, saved) == saved) {
        return;
    }
    Project next = loadProject(options_.folder);
    next.timetable.zone();
    // Only the office needs the surveys, and reads them itself.
    next.scans.clear();
    next.shots.clear();
    next.findingRegister = {};
    isWatchOutdated_ = isWatchOutdated_ || differsForRobots(project_, next);
    project_ = std::move(next);
    office_.brief(project_);
}

MissionSetup Service::Parts::setupFor(const Project& project) const {
    MissionSetup setup{.seed = options_.seed, .time = now()};
    if (!options_.links.empty()) {
        setup.links = options_.links;
    } else if (!project.links.empty()) {
        setup.links = project.links;
    } else {
        throw InputError("the project has no real robots",
                         "Add their links and save it, or have the service simulate them with --link sim:");
    }
    const std::string scheme = Address::parse(setup.links.front()).scheme;
    if (scheme == "replay") {
        throw InputError("a record takes no orders", "Give the links of robots.");
    }
    if (scheme != "sim" && options_.rehearsal) {
        throw InputError("only simulated robots can rehearse", "Add --link sim:");
    }
    if (scheme != "sim" && !options_.realRobotsMayMove) {
        throw InputError("real robots will move at the scheduled times, with nobody watching",
                         "Make sure that this is safe in your building, and add --yes.");
    }
    for (const std::string& link : setup.links) {
        setup.passwords[link] = options_.password;
    }
    // Each night has other people in the corridors.
    setup.seed += static_cast<std::uint64_t>(now() / 86400);
    return setup;
}

void Service::Parts::enterDueRounds() {
    constexpr double rememberAfter = 600; // Seconds.
    const double until = now();
    const std::vector<DueRound> due = roundsDue(project_.timetable, memory_.checkedUntil, until);
    for (const auto& [time, name] : due) {
        if (const ScheduledRun run = ScheduledRun::dueAt(time, name); !journal_.has(run.id)) {
            journal_.write(run);
            waiting_.push_back(run);
        }
    }
    memory_.checkedUntil = until;
    if (!due.empty() || until - rememberedUntil_ > rememberAfter) {
        remember();
    }
}

void Service::Parts::beginNextRun() {
    const TimeZone zone = project_.timetable.zone();
    const bool isRobotBusy = watch_ && watch_->mission().state().isAnyOnItsWay();
    std::erase_if(waiting_, [&](const ScheduledRun& run) {
        if (run.state == ScheduledRun::State::Driving || now() <= run.due + project_.timetable.latestStart) {
            return false;
        }
        std::string reason = "the service was not running at its time";
        if (memory_.hold != Hold::None) {
            reason = "the robots had been stopped, and were not released";
        } else if (shift_) {
            reason = "the robots were still busy with " + shift_->run().round;
        } else if (isRobotBusy) {
            reason = "a robot was still on its way for the operator";
        }
        reportNotRun(run, reason, now(), zone, journal_, office_);
        return true;
    });
    if (shift_ || waiting_.empty() || isRobotBusy ||
        (memory_.hold != Hold::None && waiting_.front().state != ScheduledRun::State::Driving)) {
        return;
    }
    closeWatch();
    ScheduledRun run = waiting_.front();
    waiting_.pop_front();
    try {
        shift_ = std::make_unique<service::Shift>(run, project_, setupFor(project_), memory_, options_.folder, office_);
    } catch (const InputError& error) {
        if (run.state == ScheduledRun::State::Waiting) {
            reportNotRun(run, error.cause(), now(), zone, journal_, office_);
            return;
        }
        run.state = ScheduledRun::State::Driven;
        run.reason = error.cause();
        journal_.write(run);
        office_.wake();
        return;
    }
    options_.log(fmt::format("{} is due, and the robots are being connected.", run.round));
    if (options_.rehearsal) {
        shift_->robots().setSpeed(infinity);
    }
    announceRobots();
}

bool Service::Parts::wantsWatch() const {
    constexpr double keptAfterOrder = 600; // Seconds.
    if (shift_ || options_.rehearsal) {
        return false;
    }
    const bool isBusy =
        watch_ && (watch_->mission().state().isAnyOnItsWay() || !watch_->mission().state().unconfirmedStops().empty());
    if (watch_ && isWatchOutdated_ && !isBusy) {
        return false;
    }
    return isBusy || desk_.hasWatchers() || memory_.hold == Hold::Stopped ||
           steadySeconds() - orderedAt_ < keptAfterOrder;
}

void Service::Parts::openWatch() {
    if (watch_) {
        return;
    }
    watch_ = connectRobots(project_, setupFor(project_), memory_);
    watchOpenedAt_ = steadySeconds();
    isWatchOutdated_ = false;
    announceRobots();
}

void Service::Parts::closeWatch() {
    if (const std::unique_ptr<MissionRun> closing = std::move(watch_)) {
        closing->close();
    }
}

/// For robots that have just been connected.
void Service::Parts::announceRobots() {
    MissionRun& open = *robots();
    desk_.relay(open.mission().state().summary(open.now()), open.now());
    // The first step gives the mission its time.
    advanceRobots();
    if (memory_.hold == Hold::Stopped && robots() != nullptr) {
        robots()->mission().stopAll();
    }
}

void Service::Parts::advanceRobots() {
    MissionRun* open = robots();
    if (open == nullptr) {
        return;
    }
    Messages messages;
    try {
        messages = open->advance();
    } catch (const std::exception&) {
        // Nobody would be in charge of the robots, so what they are doing ends here.
        open->mission().cancel();
        throw;
    }
    if (options_.rehearsal) {
        rehearsedUntil_ = std::max(rehearsedUntil_, open->now());
    }
    desk_.relay(messages, open->now());
    bool isNoted = false;
    for (const Message& each : messages) {
        isNoted = memory_.note(each) || isNoted;
        if (const std::string line = describeEvent(each); !line.empty()) {
            options_.log(line);
        }
    }
    if (shift_) {
        shift_->follow(messages, memory_.hold);
    }
    if (shift_ && shift_->isOver()) {
        shift_.reset();
        lastFailure_.clear();
    }
    if (isNoted) {
        remember();
    }
}

/// False if the rehearsal has no more rounds.
bool Service::Parts::skipToNextRound() {
    if (!waiting_.empty()) {
        rehearsedUntil_ += project_.timetable.latestStart + 1;
        return true;
    }
    const std::vector<DueRound> due = roundsDue(project_.timetable, memory_.checkedUntil, options_.rehearsal->until);
    if (!due.empty()) {
        rehearsedUntil_ = std::max(rehearsedUntil_, due.front().time);
    }
    return !due.empty();
}

} // namespace thermarover
