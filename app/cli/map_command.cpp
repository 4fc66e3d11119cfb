#include "command.hpp"
#include "scan_options.hpp"

#include "thermarover/core/text.hpp"
#include "thermarover/extension/format_registry.hpp"
#include "thermarover/project/project_store.hpp"
#include "thermarover/robot_jobs/mapping.hpp"

#include <fmt/format.h>

namespace thermarover::cli {
namespace {

class MapCommand : public Command {
public:
    CLI::App* declare(CLI::App& app) override {
        CLI::App* command = addSubcommand(app, "map", "Make a 3D map of a lidar capture or a bag",
                                          "walk.pcap -o map.ply --trajectory walk.txt");
        command->add_option("CAPTURE", file_, "A pcap file of a VLP-16, or a ROS 1 or ROS 2 bag")->required();
        command->add_option("--topic", topic_, "The topic of the point clouds, if the bag has several");
        command->add_option("--voxel", options_.voxel, "The map's voxel size, in metres")
            ->capture_default_str()
            ->transform(numberFrom(0.01, 2));
        command->add_option("--least-count", options_.leastCount, "Leave out voxels with fewer returns than this")
            ->capture_default_str()
            ->transform(numberFrom(1, 1000));
        command->add_option("--range", options_.range, "Leave out returns from beyond this distance, in metres")
            ->capture_default_str()
            ->transform(numberFrom(1, 300));
        command->add_flag("!--no-loops", options_.closeLoops, "Do not close loops");
        command->add_option("--trajectory", trajectory_, "Write a pose for each sweep, in the TUM format");
        command->add_option("-o,--output", output_, "Write the map as PLY, PCD or E57");
        command->add_option("--project", project_, "Add the map to this project as a scan");
        return command;
    }

    Outcome run(Context& context) override {
        context.lockForSaving(project_);
        requireScanEnding(output_);
        std::optional<Project> project;
        if (!project_.empty()) {
            project = context.open(project_);
        }
        const CaptureMap made = mapCapture(file_, topic_, options_, context.warnings, context.progress);
        if (!trajectory_.empty()) {
            writeTrajectory(made.trajectory, trajectory_);
        }
        if (!output_.empty()) {
            FormatRegistry::installed().writeCloud(made.map, output_);
        }
        const MapCounts& counts = made.counts;
        Outcome outcome{{{"sweeps", counts.sweeps},
                         {"points", made.map.size()},
                         {"distance", roundedToMillimetre(counts.distance)},
                         {"loops", counts.loops},
                         {"degenerate_sweeps", counts.degenerate},
                         {"lost_sweeps", counts.lost},
                         {"imu_sweeps", counts.withImu}},
                        fmt::format("The map has {} from {} over {:.1f} m, with {} closed.\n",
                                    counted(made.map.size(), "point"), counted(counts.sweeps, "sweep"), counts.distance,
                                    counted(counts.loops, "loop"))};
        if (project) {
            addMapAsScan(*project, made.map, std::filesystem::path(file_).stem().string());
            saveProject(*project, project_);
            outcome.json["scan"] = project->scans.back().name;
            outcome.summary +=
                fmt::format("It was added to the project as the scan {}.\n", inQuotes(project->scans.back().name));
        }
        return outcome;
    }

private:
    std::string file_;
    std::string topic_;
    MapOptions options_;
    std::string trajectory_;
    std::string output_;
    std::string project_;
};

} // namespace

std::unique_ptr<Command> makeMapCommand() {
    return std::make_unique<MapCommand>();
}

} // namespace thermarover::cli
