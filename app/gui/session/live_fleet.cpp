#include "gui/session/live_fleet.hpp"

namespace thermarover::gui {

LiveFleet::LiveFleet(Session& session, QObject* parent) : QObject(parent), session_(session) {
    frames_.setInterval(25);
    frames_.setTimerType(Qt::PreciseTimer);
    connect(&frames_, &QTimer::timeout, this, &LiveFleet::deliver);
}

LiveFleet::~LiveFleet() {
    disconnect();
    close();
}

bool LiveFleet::open(const MissionSetup& setup) {
    close();
    try {
        run_ = std::make_unique<MissionRun>(session_.project(), setup);
    } catch (...) {
        session_.report(std::current_exception());
        return false;
    }
    std::tie(site_, record_, traits_, speed_, chosen_) =
        std::tuple(run_->site(), setup.record, run_->mission().traits(), 1, 0);
    shownNow_ = now_ = run_->now();
    state_.addRobots(traits_);
    setMapping(traits_.hasEverySweep);
    thread_ = std::jthread([this](const std::stop_token& stop) { work(stop); });
    frames_.start();
    Q_EMIT openChanged();
    Q_EMIT chosenChanged();
    Q_EMIT ticked();
    return true;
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
    std::tie(state_, traits_) = std::tuple(FleetState{}, LinkTraits{});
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
    for (const QDeadlineTimer deadline(3000); isOpen() && !deadline.hasExpired();) {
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
    auto map = mapping && chosen() != nullptr ? std::make_shared<LiveMap>(chosen()->name) : nullptr;
    std::unique_lock lock(mutex_);
    liveMap_.swap(map);
    lock.unlock();
    Q_EMIT mappingChanged();
}

const RobotState* LiveFleet::chosen() const {
    return chosen_ < std::ssize(state_.robots) ? &state_.robots[chosen_] : nullptr;
}

void LiveFleet::choose(int robot) {
    if (robot >= 0 && std::exchange(chosen_, robot) != robot) {
        Q_EMIT chosenChanged();
    }
}

void LiveFleet::work(const std::stop_token& stop) {
    const auto report = [this] {
        QMetaObject::invokeMethod(
            this, [this, error = std::current_exception()] { session_.report(error); }, Qt::QueuedConnection);
    };
    // Orders wait for the first steps, in which simulated robots say where they are and what they can capture.
    const double deadline = run_->now() + (run_->mission().traits().simulated ? 1 : 0);
    for (bool first = true, last = false; !last; first = first && run_->now() < deadline &&
                                                         !run_->mission().areAllReady() &&
                                                         !run_->mission().traits().recorded) {
        last = stop.stop_requested();
        std::unique_lock lock(mutex_);
        const auto orders = first ? decltype(orders_)() : std::exchange(orders_, {});
        const std::shared_ptr<LiveMap> map = liveMap_;
        lock.unlock();
        for (const auto& order : orders) {
            try {
                order(*run_);
            } catch (...) {
                report();
            }
        }
        try {
            Messages messages = run_->advance();
            for (std::size_t index = 0; map && index < messages.size(); ++index) {
                map->put(messages[index], run_->mission().traits().recorded.has_value());
            }
            lock.lock();
            if (std::exchange(seeking_, false)) {
                inbox_.take();
                sought_ = true;
            }
            std::for_each(messages.begin(), messages.end(), [this](Message& each) { inbox_.put(std::move(each)); });
            now_ = run_->now();
        } catch (...) {
            // Nobody would be in charge of the robots, so the round ends here.
            report();
            run_->mission().cancel();
            run_->setSpeed(0);
            std::this_thread::sleep_for(std::chrono::seconds(1));
        }
    }
}

void LiveFleet::deliverSurveys() {
    LiveSurvey* live = run_->survey();
    if (live == nullptr) {
        return;
    }
    if (const auto latest = live->latest(); std::exchange(survey_, latest) != latest) {
        Q_EMIT surveyChanged();
    }
    for (const RobotSurvey& round : live->takeRounds()) {
        Q_EMIT roundSurveyed(round);
    }
}

void LiveFleet::deliver() {
    std::unique_lock lock(mutex_);
    const Messages arrived = inbox_.take();
    const bool sought = std::exchange(sought_, false);
    shownNow_ = now_;
    lock.unlock();
    if (sought) {
        state_ = {};
        state_.addRobots(traits_);
    }
    const MissionPhase before = state_.mission.phase;
    for (const Message& each : arrived) {
        state_.apply(each);
        if (const auto* reading = each.as<message::Reading>()) {
            Q_EMIT session_.sensorRead(each.robot, reading->quantity, reading->value);
        }
    }
    deliverSurveys();
    if (!arrived.empty() || nextTick_.hasExpired()) {
        Q_EMIT updated(arrived);
    }
    if (nextTick_.hasExpired() || sought || state_.mission.phase != before) {
        nextTick_.setRemainingTime(400);
        Q_EMIT ticked();
    }
}

} // namespace thermarover::gui
