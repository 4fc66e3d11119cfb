#include "thermarover/robot_jobs/mapping.hpp"

#include "capture_reading.hpp"

#include "thermarover/core/files.hpp"
#include "thermarover/core/text.hpp"
#include "thermarover/link/provider.hpp"
#include "thermarover/project/free_name.hpp"
#include "thermarover/robot_jobs/missions.hpp"
#include "thermarover/spatial/algebra.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include <future>

namespace thermarover {

namespace {

/// A few sweeps whose surroundings do not fix the position are bridged well by the robot's speed.
constexpr int mostDegenerateSweeps = 5;
/// Metres. On a shorter way the motion within a sweep does not matter.
constexpr double leastDistanceToDeskew = 1;

struct MessageBatch {
    Messages messages;
    std::optional<double> time; ///< How far the capture has been read; nothing at its end.
};

/// Reads up to the next sweep, or about a hundred messages.
MessageBatch readBatch(Capture& capture) {
    constexpr std::size_t fullBatch = 100;
    MessageBatch batch;
    const auto endsWithSweep = [&] {
        return !batch.messages.empty() && batch.messages.back().as<message::Cloud>() != nullptr;
    };
    do {
        batch.time = capture.read(batch.messages);
    } while (batch.time && batch.messages.size() < fullBatch && !endsWithSweep());
    screen(batch.messages);
    return batch;
}

} // namespace

void readCapture(Capture& capture, const std::function<void(const Message&)>& take, Warnings& warnings,
                 const Progress& progress) {
    const CaptureFacts& facts = capture.facts();
    const auto readSome = [&capture] { return readBatch(capture); };
    std::size_t bad = 0;
    std::string firstFault;
    auto next = std::async(std::launch::async, readSome);
    while (next.valid()) {
        const auto [messages, time] = next.get();
        if (time) {
            next = std::async(std::launch::async, readSome);
            progress.report((*time - facts.first) / std::max(facts.last - facts.first, 1e-3));
        }
        for (const Message& each : messages) {
            if (const auto* fault = each.as<message::Bad>()) {
                if (bad == 0) {
                    firstFault = fault->text;
                }
                ++bad;
            }
            take(each);
        }
    }
    // Some are known only once it has been read.
    warnings.insert(warnings.end(), facts.warnings.begin(), facts.warnings.end());
    if (bad > 0) {
        warnings.push_back(fmt::format("{} could not be used. The first: {}", counted(bad, "message"), firstFault));
    }
}

std::unique_ptr<Capture> openCapture(const std::filesystem::path& path, const std::string& topic) {
    return openCaptureWith(path, {{"cloud", topic}});
}

std::unique_ptr<Capture> openCaptureWith(const std::filesystem::path& path,
                                         const std::map<std::string, std::string>& options) {
    if (!std::filesystem::is_directory(path)) {
        requireReadableFile(path);
    }
    if (!isCapture(path)) {
        throw InputError({path}, "this is no lidar capture or bag",
                         "Those end in " + listed(captureEndings(), captureEndings().size()) + ".");
    }
    Address address{.scheme = "replay", .path = path.string()};
    for (const auto& [name, value] : options) {
        address.setOption(name, value);
    }
    return blamingFile(path, [&] { return providerFor(address).openCapture({address, siteOf({}), "Robot"}); });
}

Json captureFacts(const std::filesystem::path& path, Warnings& warnings, const Progress& progress) {
    const auto capture = openCapture(path);
    const CaptureFacts& facts = capture->facts();
    const bool isPacketCapture = facts.topics.empty() && facts.hasClouds;
    Json json{{"kind", isPacketCapture ? "capture" : "bag"},
              {"format", facts.format},
              {isPacketCapture ? "packets" : "messages", facts.entries},
              {"seconds", roundedToMillimetre(facts.last - facts.first)}};
    for (const CaptureFacts::Topic& topic : facts.topics) {
        json["topics"].push_back(fmt::format("{} ({}, {})", topic.name, topic.type, topic.messages));
    }
    if (!facts.hasClouds) {
        warnings.insert(warnings.end(), facts.warnings.begin(), facts.warnings.end());
        return json;
    }
    std::size_t sweeps = 0;
    std::size_t points = 0;
    const auto count = [&](const Message& each) {
        if (const auto* cloud = each.as<message::Cloud>()) {
            ++sweeps;
            points += cloud->points->size();
        }
    };
    blamingFile(path, [&] { readCapture(*capture, count, warnings, progress); });
    json.update({{"sweeps", sweeps}, {"points", points}});
    return json;
}

CaptureMap mapCapture(const std::filesystem::path& path, const std::string& topic, const MapOptions& options,
                      Warnings& warnings, const Progress& progress) {
    const auto capture = openCapture(path, topic);
    const std::vector<std::string>& topics = capture->facts().cloudTopics;
    if (!capture->facts().hasClouds) {
        throw InputError({path}, "it has no sweeps of a 3D lidar", "Record a PointCloud2 or VelodyneScan topic.");
    }
    if (topic.empty() && topics.size() > 1) {
        warnings.push_back(fmt::format("Of the clouds {}, {} is mapped.", listed(topics), topics.front()));
    }
    progress.report(0, "Mapping");
    Mapper mapper(options);
    std::size_t sweeps = 0;
    const auto take = [&](const Message& each) {
        if (each.as<message::Cloud>() != nullptr) {
            ++sweeps;
        }
        mapper.take(each);
    };
    blamingFile(path, [&] { readCapture(*capture, take, warnings, progress); });
    CaptureMap result{mapper.map(), mapper.trajectory(), mapper.counts()};
    if (result.counts.sweeps == 0) {
        throw InputError({path}, "none of its sweeps can be used", "A sweep needs a hundred returns beyond 0.4 m.");
    }
    if (result.map.size() == 0) {
        throw InputError({path}, fmt::format("no voxel has {} returns", options.leastCount),
                         "Take larger voxels, or a lower least count.");
    }
    if (sweeps > result.counts.sweeps) {
        warnings.push_back(fmt::format("{} of {} had too few returns or came twice, and are left out.",
                                       sweeps - result.counts.sweeps, counted(sweeps, "sweep")));
    }
    const Warnings doubts = doubtsAbout(result.counts);
    warnings.insert(warnings.end(), doubts.begin(), doubts.end());
    return result;
}

Warnings doubtsAbout(const MapCounts& counts) {
    Warnings doubts;
    if (counts.lost > 0) {
        doubts.push_back(fmt::format("{} of {} hardly fitted the map, which may be broken there.", counts.lost,
                                     counted(counts.sweeps, "sweep")));
    }
    if (counts.degenerate > mostDegenerateSweeps) {
        doubts.push_back(fmt::format("In {} of {} the surroundings did not fix the position, as in a bare corridor. "
                                     "Lengths may be wrong there.",
                                     counts.degenerate, counted(counts.sweeps, "sweep")));
    }
    if (counts.untimed > 0 && counts.distance > leastDistanceToDeskew) {
        doubts.emplace_back("The points have no times, so the motion within each sweep is not taken out.");
    }
    return doubts;
}

void writeTrajectory(std::span<const TimedPose> trajectory, const std::filesystem::path& file) {
    std::string text = "# time x y z qx qy qz qw\n";
    for (const auto& [time, pose] : trajectory) {
        const Eigen::Quaterniond turn(isometryOf(pose).linear());
        text += fmt::format("{:.6f} {:.4f} {:.4f} {:.4f} {:.7f} {:.7f} {:.7f} {:.7f}\n", time, pose.translation[0],
                            pose.translation[1], pose.translation[2], turn.x(), turn.y(), turn.z(), turn.w());
    }
    writeFile(file, text);
}

std::string addMapAsScan(Project& project, PointCloud map, const std::string& name, bool simulated) {
    if (map.size() == 0) {
        throw InputError("the map has no points yet", "Let it run for some more sweeps.");
    }
    const Pose3 level = levellingOf(map);
    return project.scans
        .emplace_back(Scan{.name = freeName(project.scans, name),
                           .cloud = Asset<PointCloud>::of(std::move(map)),
                           .T_map_scan = level,
                           .frame = newAssetId(),
                           .simulated = simulated})
        .id;
}

} // namespace thermarover
