#include "command.hpp"

#include "thermarover/building_jobs/floors.hpp"
#include "thermarover/building_jobs/marking.hpp"
#include "thermarover/building_jobs/place_tables.hpp"
#include "thermarover/core/files.hpp"
#include "thermarover/file_jobs/exports.hpp"
#include "thermarover/markers/marker_json.hpp"
#include "thermarover/project/project_store.hpp"

#include <fmt/format.h>

namespace thermarover::cli {
namespace {

class MarkersCommand : public Command {
public:
    CLI::App* declare(CLI::App& app) override {
        CLI::App* command = addSubcommand(app, "markers", "Place markers along a network",
                                          "network.json --spacing 4 --sheets markers.pdf");
        command->add_option("NETWORK", file_, "A network file, or a project, which keeps its markers")->required();
        CLI::Option* spacing =
            command
                ->add_option("--spacing", spacing_,
                             "The maximum distance between markers along a lane, in metres (default: 4)")
                ->transform(numberFrom(leastMarkerSpacing, mostMarkerSpacing));
        command
            ->add_option("--drift-trials", trials_, "Compute the spacing from a table of distances and measured drifts")
            ->excludes(spacing);
        command->add_option("--allowed-drift", allowedDrift_, "How far the robot may drift from the lane, in metres")
            ->capture_default_str()
            ->transform(numberFrom(0.01, 10));
        command->add_option("--family", family_, "The AprilTag family (default: tag36h11)")
            ->check(CLI::IsMember(tagFamilyNames.all()));
        command->add_option("--mounting", mounting_, "Where markers hang (default: ceiling)")
            ->check(CLI::IsMember(mountingNames.all()));
        command->add_option("--size", size_, "The side length of a marker's square, in metres (default: 0.15)")
            ->transform(numberFrom(0.01, 2));
        command->add_option("--height", height_, "The height of the ceiling, or of markers on walls, in metres")
            ->transform(numberFrom(0, 100));
        command->add_option("--keep", previous_, "An earlier output of this command, whose markers keep their numbers");
        command->add_flag("--afresh", afresh_, "Discard a project's markers, and number all of them again");
        command->add_option("--sheets", sheets_, "Write a PDF of the markers with an installation plan");
        command->add_option("-o,--output", output_, "Write the marker map as JSON");
        return command;
    }

    bool readsUsersFiles() const override { return true; }

    Outcome run(Context& context) override {
        context.lockForSaving(file_);
        Project project = openAsProject(file_, context.account);
        MarkerOptions& options = project.markerOptions;
        if (!previous_.empty()) {
            const JsonValue json = JsonValue::read(previous_);
            options = markerOptionsFromJson(json);
            project.markers = markerMapFromJson(json);
        }
        setIfGiven(options.spacing, spacing_);
        if (!trials_.empty()) {
            options.spacing = blamingFile(
                trials_, [&] { return spacingFromDrift(readDriftTrials(trials_, context.account), allowedDrift_); });
        }
        setIfGiven(options.family, tagFamilyNames.find(family_));
        setIfGiven(options.mounting, mountingNames.find(mounting_));
        setIfGiven(options.size, size_);
        if (options.mounting == Mounting::Wall) {
            setIfGiven(options.wallHeight, height_);
        } else {
            setIfGiven(options.ceilingHeight, height_);
        }
        project.markers = blamingFile(file_, [&] { return neededMarkers(project, context.warnings, afresh_); });

        Outcome outcome{toJson(options, project.markers)};
        if (!sheets_.empty()) {
            exportProject(project, "marker-sheets", sheets_, {}, context.progress);
        }
        if (!output_.empty()) {
            writeFile(output_, formatJson(outcome.json));
        }
        if (isProject(file_)) {
            context.save(project, file_);
        }
        outcome.summary = fmt::format("Placed {} of the family {}, at most {} m apart. No longer needed: {}.\n",
                                      counted(project.markers.markers.size(), "marker"), tagFamilyNames(options.family),
                                      options.spacing, project.markers.retired.size());
        return outcome;
    }

private:
    std::string file_;
    std::optional<double> spacing_;
    std::string trials_;
    double allowedDrift_ = 0.3;
    std::string family_;
    std::string mounting_;
    std::optional<double> size_;
    std::optional<double> height_;
    std::string previous_;
    bool afresh_ = false;
    std::string sheets_;
    std::string output_;
};

} // namespace

std::unique_ptr<Command> makeMarkersCommand() {
    return std::make_unique<MarkersCommand>();
}

} // namespace thermarover::cli
