#include "gui/session/live_fleet.hpp"

#include "thermarover/service/client.hpp"

namespace thermarover::gui {
namespace {

constexpr std::chrono::milliseconds frameInterval{25};
/// Text and charts are redrawn no faster than they can be read.
constexpr std::chrono::milliseconds tickInterval{400};
constexpr std::chrono::seconds stopConfirmationTimeout{3};
/// Seconds of mission time that simulated robots have to say where they are and what they can capture.
constexpr double simulatedStartUpTime = 1;

} // namespace

LiveFleet::LiveFleet(Session& session, QObject* parent) : QObject(parent), session_(session) {
    frames_.setInterval(frameInterval);
    frames_.setTimerType(Qt::PreciseTimer);
    connect(&frames_, &QTimer::timeout, this, &LiveFleet::deliver);
}

LiveFleet::~LiveFleet() {
    disconnect();
    close();
}

bool LiveFleet::open(const MissionSetup& setup) {
    return begin([&] {
        auto run = std::make_unique<MissionRun>(session_.project(), setup);
        record_ = setup.record;
        if (run->mission().traits().recorded) {
            replayed_ = Address::parse(setup.links.front()).path;
        }
        return run;
    });
}

bool LiveFleet::attach() {
    return begin(
        [&] { return std::make_unique<MissionRun>(session_.project(), watchService(session_.document().folder())); });
}

bool LiveFleet::begin(const std::function<std::unique_ptr<MissionRun>()>& make) {
    close();
    record_.clear();
    replayed_.clear();
    try {
        run_ = make();
    } catch (...) {
        session_.report(std::current_exception());
        return false;
    }
    site_ = run_->site();
    timetable_ = session_.project().timetable;
    equipment_ = session_.project().equipment;
    unreachable_ = run_->mission().describeUnreachable();
    traits_ = run_->mission().traits();
    speed_ = 1;
    chosen_ = 0;
    now_ = run_->now();
    shownNow_ = now_;
    state_.addRobots(traits_);
    setMapping(traits_.hasEverySweep);
    thread_ = std::jthread([this](const std::stop_token& stop) { work(stop); });
    frames_.start();
    Q_EMIT openChanged();
    Q_EMIT chosenChanged();
    Q_EMIT ticked();
    return true;
}

bool LiveFleet::isUpToDateWith(const Project& project) const {
    return site_->round == project.round && site_->network == project.network && timetable_ == project.timetable &&
           equipment_ == project.equipment;
}

std::filesystem::path LiveFleet::close() {
    if (!isOpen()) {
        return {};
    }
    frames_.stop();
    thread_ = {};
    run_->close();
    deliverSurveys();
    run_.reset();
    survey_.reset();
    Q_EMIT surveyChanged();
    inbox_.take();
    orders_.clear();
    setMapping(false);
    state_ = {};
    traits_ = {};
    Q_EMIT openChanged();
    Q_EMIT chosenChanged();
    Q_EMIT ticked();
    return record_;
}

std::vector<std::string> LiveFleet::cancelAndWait() {
    const auto taken = std::make_shared<std::atomic<bool>>(false);
    post([taken](MissionRun& run) {
        run.mission().cancel();
        *taken = true;
    });
    const QDeadlineTimer deadline(stopConfirmationTimeout);
    while (isOpen() && !deadline.hasExpired()) {
        std::this_thread::sleep_for(std::chrono::milliseconds(10));
        deliver();
        if (*taken && !isUnderWay(state_.mission.phase) && state_.unconfirmedStops().empty()) {
            break;
        }
    }
    return state_.unconfirmedStops();
}

void LiveFleet::post(std::function<void(MissionRun&)> order) {
    const std::scoped_lock lock(mutex_);
    if (isOpen()) {
        orders_.push_back(std::move(order));
    }
}

void LiveFleet::order(const MissionOrder& order) {
    if (isAttached()) {
        post([order, folder = session_.document().folder()](MissionRun&) { orderService(folder, order); });
    } else {
        post([order](MissionRun& run) { run.mission().obey(order); });
    }
}

void LiveFleet::setSpeed(double speed) {
    speed_ = speed;
    post([speed](MissionRun& run) { run.setSpeed(speed); });
}

void LiveFleet::seek(double time) {
    post([this, time](MissionRun& run) {
        run.seek(time);
        seeking_ = true;
    });
}

void LiveFleet::setMapping(bool mapping) {
    std::shared_ptr<LiveMap> map;
    if (mapping && chosen() != nullptr) {
        map = std::make_shared<LiveMap>(chosen()->name);
    }
    std::unique_lock lock(mutex_);
    liveMap_.swap(map);
    lock.unlock();
    Q_EMIT mappingChanged();
}

const RobotState* LiveFleet::chosen() const {
    if (chosen_ >= std::ssize(state_.robots)) {
        return nullptr;
    }
    return &state_.robots[chosen_];
}

void LiveFleet::choose(int robot) {
    if (robot >= 0 && robot != chosen_) {
        chosen_ = robot;
        Q_EMIT chosenChanged();
    }
}

void LiveFleet::work(const std::stop_token& stop) {
    double startUpEnd = run_->now();
    if (run_->mission().traits().simulated) {
        startUpEnd += simulatedStartUpTime;
    }
    // Orders wait for the first steps, in which the robots announce themselves.
    bool startingUp = true;
    bool stopping = false;
    while (!stopping) {
        // One more step follows the request to stop, so that the last orders are carried out.
        stopping = stop.stop_requested();
        if (!startingUp) {
            carryOutOrders();
        }
        try {
            advance();
        } catch (...) {
            // Nobody would be in charge of the robots, so the round ends here.
            reportFromThread();
            run_->mission().cancel();
            run_->setSpeed(0);
            std::this_thread::sleep_for(std::chrono::seconds(1));
        }
        if (startingUp) {
            startingUp =
                run_->now() < startUpEnd && !run_->mission().areAllReady() && !run_->mission().traits().recorded;
        }
    }
}

void LiveFleet::carryOutOrders() {
    std::unique_lock lock(mutex_);
    const auto orders = std::exchange(orders_, {});
    lock.unlock();
    for (const auto& order : orders) {
        try {
            order(*run_);
        } catch (...) {
            reportFromThread();
        }
    }
}

/// Takes one step of the mission, and leaves its messages for the window.
void LiveFleet::advance() {
    std::unique_lock lock(mutex_);
    const std::shared_ptr<LiveMap> map = liveMap_;
    lock.unlock();

    Messages messages = run_->advance();
    if (map) {
        for (const Message& each : messages) {
            map->put(each, run_->mission().traits().recorded.has_value());
        }
    }

    lock.lock();
    if (seeking_) {
        // What is still waiting is from before the jump.
        inbox_.take();
        seeking_ = false;
        seekDone_ = true;
    }
    for (Message& each : messages) {
        inbox_.put(std::move(each));
    }
    now_ = run_->now();
}

/// Shows the exception that is being handled.
void LiveFleet::reportFromThread() {
    QMetaObject::invokeMethod(
        this, [this, error = std::current_exception()] { session_.report(error); }, Qt::QueuedConnection);
}

void LiveFleet::deliverSurveys() {
    LiveSurvey* live = run_->survey();
    if (live == nullptr) {
        return;
    }
    if (const auto latest = live->latest(); latest != survey_) {
        survey_ = latest;
        Q_EMIT surveyChanged();
    }
    for (const RobotSurvey& round : live->takeRounds()) {
        Q_EMIT roundSurveyed(round);
    }
}

void LiveFleet::deliver() {
    std::unique_lock lock(mutex_);
    const Messages arrived = inbox_.take();
    const bool jumped = std::exchange(seekDone_, false);
    shownNow_ = now_;
    lock.unlock();
    if (jumped) {
        state_ = {};
        state_.addRobots(traits_);
    }
    const MissionPhase before = state_.mission.phase;
    for (const Message& each : arrived) {
        state_.apply(each);
        if (each.isAnyOf<message::Roster>()) {
            chosen_ = std::min(chosen_, std::max(0, static_cast<int>(state_.robots.size()) - 1));
            nextTick_.setRemainingTime(0);
        }
        if (const auto* reading = each.as<message::Reading>()) {
            Q_EMIT session_.sensorRead(each.robot, reading->quantity, reading->value);
        }
    }
    deliverSurveys();
    if (!arrived.empty() || nextTick_.hasExpired()) {
        Q_EMIT updated(arrived);
    }
    if (nextTick_.hasExpired() || jumped || state_.mission.phase != before) {
        nextTick_.setRemainingTime(tickInterval);
        Q_EMIT ticked();
    }
}

} // namespace thermarover::gui
