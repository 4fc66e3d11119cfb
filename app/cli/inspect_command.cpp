#include "scan_options.hpp"
#include "survey_keeper.hpp"
#include "thermal_options.hpp"

#include "thermarover/inspection_jobs/images.hpp"
#include "thermarover/inspection_jobs/inspection.hpp"
#include "thermarover/link/provider.hpp"
#include "thermarover/project/hand_held.hpp"
#include "thermarover/project/project_store.hpp"
#include "thermarover/project/register_entries.hpp"

#include <regex>

namespace thermarover::cli {
namespace {

class InspectCommand : public Command {
public:
    CLI::App* declare(CLI::App& app) override {
        CLI::App* command = addSubcommand(app, "inspect", "Build a thermal model, and find its hot and cold spots",
                                          "thermal.ply --inside 21 --outside 2 --humidity 50 --report report.pdf");
        command
            ->add_option(
                "CLOUD", file_,
                "A scan with temperatures, a survey file, a ROS bag of a 3D lidar and a thermal camera, or a project")
            ->required();
        command->add_option("--scan", scan_, "The name of the project's scan, if there are several");
        command->add_option("--record", record_, "Add the surveys of this mission record to the project");
        command->add_option("--bag", bag_, "Add the survey of this bag to the project")->excludes("--record");
        command
            ->add_option("--thermal-scale", bagOptions_["thermal_scale"],
                         "The scale of a bag's 16-bit images, in kelvin per count")
            ->transform(numberFrom(1e-6, 100));
        command
            ->add_option("--thermal-offset", bagOptions_["thermal_offset"],
                         "The temperature at a count of zero, in °C (default: -273.15)")
            ->transform(numberFrom(-1e6, 1e6));
        command->add_option("--thermal-topic", bagOptions_["thermal"],
                            "The topic of the thermograms, if the bag has several");
        command->add_option("--lidar-topic", bagOptions_["cloud"],
                            "The topic of the point clouds, if the bag has several");
        declareTemperatureUnit(*command, unit_);
        command->add_option("--up", up_, "The axis of the files that points up")
            ->check(CLI::IsMember(upAxisNames.all()));
        command
            ->add_option("--voxel", meshing_.voxel,
                         "The thermal model's resolution, in metres (default: chosen by the scan's density)")
            ->transform(numberFrom(0.002, 1));
        command->add_flag("--keep-outside", meshing_.keepOutside,
                          "Keep detached parts of the scan, such as those seen through windows");
        command->add_option("--method", method_, "The detection method (default: contrast with the surroundings)")
            ->check(CLI::IsMember(detectorNames.all()));
        command
            ->add_option("--least-contrast", leastContrast_,
                         "The minimum contrast of a finding, in kelvin (default: 1.5)")
            ->transform(numberFrom(0.1, 1000));
        command->add_option("--threshold", threshold_, "The temperature for the threshold method, in °C (default: 35)")
            ->transform(numberFrom(-273, 3000));
        command
            ->add_option("--clusters", clusters_, "The number of clusters for k-means and fuzzy c-means (default: 4)")
            ->transform(numberFrom(2, 20));
        command
            ->add_option("--least-area", leastArea_, "The minimum area of a finding, in square metres (default: 0.002)")
            ->transform(numberFrom(0, 1000));
        command->add_option(
            "--compare", earlier_,
            "Compare with an earlier survey, given as a file or as the name of one of the project's scans");
        survey_.declare(*command);
        return command;
    }

    bool readsUsersFiles() const override { return true; }

    Outcome run(Context& context) override {
        context.tryLockForSaving(file_);
        const bool stored = isProject(file_);
        Project project;
        if (stored) {
            project = context.open(file_);
        }
        if (!stored && (!record_.empty() || !bag_.empty())) {
            throw InputError({file_}, "this is not a project", "Give a project for --record and --bag to add to.");
        }
        if (!record_.empty()) {
            return addRecord(project, context);
        }
        // Either the project's own scan is inspected, or a file is added first.
        const std::string source = stored ? bag_ : file_;
        std::string id;
        if (source.empty()) {
            id = chosenScan(project, scan_).id;
        } else {
            id = add(project, source, context);
        }
        Scan& scan = scanCalled(project, id);
        scan.detector = withDetectorOptions(scan.detector);
        const Project before = project;
        survey_.apply(project, scan, context);
        settleHandHeld(before, project);
        // A bag's survey was inspected while it was added, but without the conditions.
        if (!scanCalled(project, id).mesh || source.empty() || survey_.givesConditions()) {
            blamingFile(file_, [&] { inspectScan(project, id, meshing_, context.warnings, context.progress); });
        }
        if (!earlier_.empty()) {
            std::error_code ignored;
            std::string earlier = earlier_;
            if (!stored || std::filesystem::is_regular_file(earlier_, ignored)) {
                earlier = add(project, earlier_, context);
                scanCalled(project, earlier).conditions.exterior = scanCalled(project, id).conditions.exterior;
            }
            compareScans(project, id, earlier, context.warnings, context.progress);
        }
        settleRegister(project);
        if (stored) {
            context.save(project, file_);
        }
        return survey_.finish(project, scanCalled(project, id), context);
    }

private:
    DetectorOptions withDetectorOptions(DetectorOptions options) const {
        setIfGiven(options.detector, detectorNames.find(method_));
        setIfGiven(options.leastContrast, leastContrast_);
        setIfGiven(options.threshold, threshold_);
        setIfGiven(options.clusters, clusters_);
        setIfGiven(options.leastArea, leastArea_);
        return options;
    }

    Outcome addRecord(Project& project, Context& context) const {
        const std::vector<std::string> scans = addRecordSurveys(project, record_, context.warnings, context.progress);
        for (const std::string& scan : scans) {
            survey_.apply(project, scanCalled(project, scan), context);
        }
        context.save(project, file_);
        Outcome outcome = survey_.finishRegister(project, context);
        outcome.json["surveys"] = surveysToJson(project, scans);
        outcome.summary = describeSurveys(project, scans) + outcome.summary;
        return outcome;
    }

    std::string addBag(Project& project, const std::string& file, Context& context) const {
        BagOptions options{.address = bagOptions_, .detector = withDetectorOptions(surveyOptionsOf(project).detector)};
        if (meshing_.voxel > 0) {
            options.voxel = meshing_.voxel;
        }
        try {
            return addBagSurvey(project, file, options, context.warnings, context.progress);
        } catch (const InputError& error) {
            // The bag's reader names the options of a link's address, where the user needs this command's.
            throw InputError(error.source(), error.cause(),
                             std::regex_replace(error.remedy(), std::regex("thermal_(scale|offset)"), "--thermal-$1"));
        }
    }

    /// Adds a bag, a survey file or a scan to the project, and returns the new scan's id.
    std::string add(Project& project, const std::string& file, Context& context) const {
        if (isCapture(file) || file == bag_) {
            return addBag(project, file, context);
        }
        try {
            std::string id = addScanOrSurvey(project, file, unit_, context);
            setUpAxis(project, id, upAxisNames.find(up_).value_or(UpAxis::Z));
            return id;
        } catch (const UnitInDoubt& doubt) {
            throw InputError({file}, doubt.cause(), "Give it with --temperature-unit.");
        }
    }

    std::string file_;
    std::string scan_;
    std::string record_;
    std::string bag_;
    std::map<std::string, std::string> bagOptions_;
    std::string unit_;
    std::string up_;
    MeshOptions meshing_;
    std::string method_;
    std::optional<double> leastContrast_;
    std::optional<double> threshold_;
    std::optional<int> clusters_;
    std::optional<double> leastArea_;
    std::string earlier_;
    SurveyArguments survey_;
};

} // namespace

std::unique_ptr<Command> makeInspectCommand() {
    return std::make_unique<InspectCommand>();
}

} // namespace thermarover::cli
