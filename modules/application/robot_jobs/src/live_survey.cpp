#include "thermarover/robot_jobs/live_survey.hpp"

#include "equipment_readings.hpp"

#include "thermarover/project/register_entries.hpp"
#include "thermarover/project/surveys.hpp"

#include <fmt/format.h>

#include <utility>

namespace thermarover {

LiveSurvey::LiveSurvey(const Project& project, std::shared_ptr<const Site> site, bool simulated)
    : site_(std::move(site)),
      options_(surveyOptionsOf(project)),
      display_(project.thermalDisplay),
      equipment_(project.equipment),
      survey_{.simulated = simulated} {
    for (const RegisterEntry& entry : registerOf(project)) {
        const FindingReading& last = entry.lastFound();
        const Floor* floor = floorOf(project, *last.scan, last.finding);
        // One that had gone and comes back is news, unless it has been dismissed.
        const bool isKnown = entry.trend != Trend::Gone || last.finding.status == FindingStatus::Dismissed;
        if (floor != nullptr && isKnown && entry.isSimulated() == simulated) {
            const Pose3 T_floor_map{.translation = {0, 0, -floor->elevation}};
            known_[floor->id].push_back(moved(last.finding, T_floor_map * last.scan->T_map_scan));
        }
    }
    thread_ = std::jthread([this](const std::stop_token& stop) { work(stop); });
}

void LiveSurvey::take(const Message& message) {
    const auto* capture = message.as<message::Capture>();
    const auto* mission = message.as<message::Mission>();
    const bool isRoundOver = mission != nullptr && (isOver(mission->phase) || mission->phase == MissionPhase::Resting);
    if (openRound_ && (isRoundOver || (capture != nullptr && capture->round != *openRound_))) {
        openRound_.reset();
        enqueue(std::nullopt);
    }
    if (capture != nullptr) {
        openRound_ = capture->round;
        enqueue(*capture);
    }
}

void LiveSurvey::finish() {
    if (openRound_) {
        openRound_.reset();
        enqueue(std::nullopt);
    }
    std::unique_lock lock(mutex_);
    changed_.wait(lock, [&] { return queue_.empty(); });
}

bool LiveSurvey::isBusy() const {
    const std::scoped_lock lock(mutex_);
    return !queue_.empty();
}

std::shared_ptr<const RobotSurvey> LiveSurvey::latest() const {
    const std::scoped_lock lock(mutex_);
    return latest_;
}

std::vector<std::string> LiveSurvey::takeNews() {
    const std::scoped_lock lock(mutex_);
    return std::exchange(news_, {});
}

std::vector<RobotSurvey> LiveSurvey::takeRounds() {
    const std::scoped_lock lock(mutex_);
    return std::exchange(rounds_, {});
}

void LiveSurvey::enqueue(std::optional<message::Capture> stop) {
    const std::scoped_lock lock(mutex_);
    queue_.push_back(std::move(stop));
    changed_.notify_all();
}

void LiveSurvey::work(const std::stop_token& stop) {
    const Progress untilStopped([](double, std::string_view) {}, stop);
    std::unique_lock lock(mutex_);
    while (changed_.wait(lock, stop, [&] { return !queue_.empty(); }) && !stop.stop_requested()) {
        std::optional<message::Capture> next = std::move(queue_.front());
        lock.unlock();
        if (next) {
            addStop(std::move(*next), untilStopped);
        } else {
            endRound();
        }
        lock.lock();
        queue_.pop_front();
        changed_.notify_all();
    }
}

void LiveSurvey::addStop(message::Capture stop, const Progress& progress) {
    survey_.stops.push_back({stop.place, stop.readings});
    if (stop.views.empty()) {
        return;
    }
    if (stops_.empty()) {
        survey_.time = stop.views.front().time;
    }
    const SurveyPlace place = surveyPlaceOf(*site_, stop.place);
    stops_[place].push_back(std::move(stop));
    Warnings& warnings = warnings_[place];
    warnings.clear();
    ThermalModel model;
    try {
        model = surveyRoom(*site_, place, stops_[place], options_, warnings, progress);
    } catch (const std::exception& error) {
        // The round goes on, and the record still has the captures.
        warnings.push_back(fmt::format("{} was not surveyed: {}", stops_[place].back().name, error.what()));
    }
    std::vector<std::string> news = newsOf(place, model);
    addBreaches(place, model, news);
    survey_.models[place] = std::make_shared<const ThermalModel>(std::move(model));

    const std::scoped_lock lock(mutex_);
    latest_ = std::make_shared<const RobotSurvey>(survey_);
    news_.insert(news_.end(), news.begin(), news.end());
}

void LiveSurvey::endRound() {
    RobotSurvey whole = std::exchange(survey_, {.simulated = survey_.simulated});
    for (const auto& room : std::exchange(warnings_, {})) {
        whole.warnings.insert(whole.warnings.end(), room.second.begin(), room.second.end());
    }
    stops_.clear();
    breached_.clear();
    if (!whole.models.empty()) {
        const std::scoped_lock lock(mutex_);
        rounds_.push_back(std::move(whole));
    }
}

void LiveSurvey::addBreaches(const SurveyPlace& place, const ThermalModel& model, std::vector<std::string>& news) {
    const auto air = airTemperatureIn(survey_, site_->network, place);
    for (const EquipmentReading& reading : readEquipment(equipment_, site_->network, place, model, air)) {
        const Equipment& equipment = *std::ranges::find(equipment_, reading.equipment, &Equipment::id);
        const std::string breach = describeBreach(equipment.limits, reading, display_);
        if (!breach.empty() && breached_.insert(equipment.id).second) {
            news.push_back(equipment.name + " reads " + breach);
        }
    }
}

std::vector<std::string> LiveSurvey::newsOf(const SurveyPlace& place, const ThermalModel& model) {
    std::vector<Finding>& known = known_[place.floor];
    const std::vector<int> matches = matchFindings(model.findings, known);
    std::string where;
    if (const Room* room = site_->network.findRoom(place.room)) {
        where = " in " + room->name;
    }
    std::vector<std::string> news;
    for (std::size_t index = 0; index < matches.size(); ++index) {
        const Finding& finding = model.findings[index];
        const std::string facts =
            fmt::format("{}: {:+.1f} {} over {:.2f} m²", where, display_.shownDifference(finding.contrast()),
                        display_.differenceUnit(), finding.area);
        if (matches[index] < 0) {
            news.push_back(fmt::format("A new {} spot{}", finding.isHot() ? "hot" : "cold", facts));
            known.push_back(finding);
            continue;
        }
        Finding& before = known[matches[index]];
        if (before.status != FindingStatus::Dismissed && trendOf(finding, before) == Trend::Grown) {
            std::string name = "A finding";
            if (before.entry > 0) {
                name = fmt::format("Finding {}", before.entry);
            }
            news.push_back(fmt::format("{} has grown{}", name, facts));
            const int entry = before.entry;
            before = finding;
            before.entry = entry;
        }
    }
    return news;
}

} // namespace thermarover
