#include "thermarover/robot_jobs/robot_surveys.hpp"

#include "thermarover/core/text.hpp"
#include "thermarover/project/register_entries.hpp"
#include "thermarover/record/record.hpp"
#include "thermarover/robot_jobs/missions.hpp"

#include <fmt/format.h>
#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>

#include <atomic>
#include <utility>

namespace thermarover {

std::string RobotSurvey::id() const {
    return fmt::format("{:.3f}", time);
}

SurveyPlace surveyPlaceOf(const Site& site, const Waypoint& stop) {
    if (const Room* room = roomNear(site.network, stop.floor, stop.position)) {
        return {stop.floor, room->id};
    }
    return {stop.floor};
}

SurveyOptions surveyOptionsOf(const Project& project) {
    SurveyOptions options;
    for (const Scan* scan : surveysInOrder(project)) {
        if (!scan->survey.empty()) {
            options.detector = scan->detector;
        }
    }
    return options;
}

ThermalModel surveyRoom(const Site& site, const SurveyPlace& place, std::span<const message::Capture> stops,
                        const SurveyOptions& options, Warnings& warnings, const Progress& progress) {
    const Room* room = site.network.findRoom(place.room);
    const FloorPlan* plan = nullptr;
    if (site.plans.contains(place.floor)) {
        plan = site.plans.at(place.floor).get();
    }
    double ceiling = site.ceilingOf(place.floor);
    if (plan != nullptr && room != nullptr && !room->globalId.empty()) {
        const auto space = std::ranges::find(plan->model.rooms, room->globalId, &PlanRoom::globalId);
        if (space != plan->model.rooms.end() && space->height > 0) {
            ceiling = space->height;
        }
    }
    std::string cause = "neither a 3D lidar nor a room of the plan gives the surfaces that the camera saw.";
    try {
        ThermalModel model = surveyStops(stops, {room, plan, ceiling}, options, progress);
        if (model.mesh.size() > 0) {
            return model;
        }
    } catch (const InputError& error) {
        cause = error.what();
    }
    warnings.push_back(
        fmt::format("{} was not surveyed: {}", room != nullptr ? room->name : stops.front().name, cause));
    return {};
}

RobotSurvey surveyCaptures(const Site& site, std::vector<message::Capture> captures, const SurveyOptions& options,
                           const Progress& progress) {
    struct Work {
        SurveyPlace place;
        std::vector<message::Capture> stops;
        ThermalModel model;
        Warnings warnings;
    };
    RobotSurvey survey;
    std::vector<Work> rooms;
    std::map<SurveyPlace, std::size_t> indices;
    for (message::Capture& capture : captures) {
        survey.stops.push_back({capture.place, capture.readings});
        if (capture.views.empty()) {
            continue;
        }
        if (rooms.empty()) {
            survey.time = capture.views.front().time;
        }
        const auto [entry, isNew] = indices.try_emplace(surveyPlaceOf(site, capture.place), rooms.size());
        if (isNew) {
            rooms.push_back({entry->first});
        }
        rooms[entry->second].stops.push_back(std::move(capture));
    }
    std::atomic<std::size_t> begun = 0;
    tbb::parallel_for(std::size_t{0}, rooms.size(), [&](std::size_t index) {
        Work& room = rooms[index];
        const Progress step = progress.step(begun++, rooms.size());
        step.report(0, "Surveying the rooms");
        // Without isolation, a thread that waits in one room's loops would begin other rooms and hold all their memory.
        tbb::this_task_arena::isolate([&] {
            room.model = surveyRoom(site, room.place, std::exchange(room.stops, {}), options, room.warnings,
                                    rooms.size() == 1 ? step : Progress());
        });
    });
    for (Work& room : rooms) {
        survey.models[room.place] = std::make_shared<const ThermalModel>(std::move(room.model));
        survey.warnings.insert(survey.warnings.end(), room.warnings.begin(), room.warnings.end());
    }
    return survey;
}

std::vector<std::string> addRecordSurveys(Project& project, const std::filesystem::path& record, Warnings& warnings,
                                          const Progress& progress) {
    const Record source(record);
    const auto site = siteOf(project);
    std::vector<std::string> scans;
    std::vector<message::Capture> round;
    std::set<std::string> visited;
    bool hasThermograms = false;
    const auto endRound = [&] {
        RobotSurvey survey = surveyCaptures(*site, std::exchange(round, {}), surveyOptionsOf(project), progress);
        survey.simulated = source.traits().simulated;
        for (const std::string& scan : addRobotSurvey(project, survey, warnings)) {
            scans.push_back(scan);
        }
        visited.clear();
    };
    source.forEachCapture([&](const Message& each) {
        const auto* capture = each.as<message::Capture>();
        if (capture == nullptr) {
            warnings.emplace_back("A capture of the record is damaged, and was left out.");
            return;
        }
        // Rounds that were started one by one all have the number 1.
        const bool isRevisit = !capture->node.empty() && visited.contains(capture->node);
        if (!round.empty() && (capture->round != round.back().round || isRevisit)) {
            endRound();
        }
        visited.insert(capture->node);
        round.push_back(*capture);
        hasThermograms = hasThermograms || !capture->views.empty();
    });
    if (!hasThermograms) {
        throw InputError({record}, "the record holds no thermal captures",
                         "Let the round's tasks capture a panorama, and run it again.");
    }
    endRound();
    return scans;
}

} // namespace thermarover
