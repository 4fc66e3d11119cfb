#include "scan_options.hpp"
#include "survey_keeper.hpp"
#include "thermal_options.hpp"

#include "thermarover/inspection_jobs/images.hpp"
#include "thermarover/inspection_jobs/inspection.hpp"
#include "thermarover/link/provider.hpp"
#include "thermarover/project/project_store.hpp"
#include "thermarover/project/register_entries.hpp"

#include <regex>

namespace thermarover::cli {
namespace {

class InspectCommand : public Command {
public:
    CLI::App* declare(CLI::App& app) override {
        CLI::App* command = addSubcommand(app, "inspect", "Build a thermal model, and find its hot and cold places",
                                          "thermal.ply --inside 21 --outside 2 --humidity 50 --report report.pdf");
        command
            ->add_option(
                "CLOUD", file_,
                "A scan with temperatures, a survey file, a ROS bag of a 3D lidar and a thermal camera, or a project")
            ->required();
        command->add_option("--scan", scan_, "Which of a project's scans");
        command->add_option("--record", record_, "Add the surveys of this mission record to the project");
        command->add_option("--bag", bag_, "Add the survey of this bag to the project")->excludes("--record");
        command
            ->add_option("--thermal-scale", bagOptions_["thermal_scale"],
                         "The kelvin of one count of a bag's 16-bit images")
            ->transform(numberFrom(1e-6, 100));
        command
            ->add_option("--thermal-offset", bagOptions_["thermal_offset"],
                         "The degrees Celsius of a count of zero; by default -273.15")
            ->transform(numberFrom(-1e6, 1e6));
        command->add_option("--thermal-topic", bagOptions_["thermal"], "The images to use, of a bag that has several");
        command->add_option("--lidar-topic", bagOptions_["cloud"], "The clouds to use, of a bag that has several");
        declareTemperatureUnit(*command, unit_);
        command->add_option("--up", up_, "The axis of the files that points up")
            ->check(CLI::IsMember(upAxisNames.all()));
        command->add_option("--voxel", meshing_.voxel, "The model's resolution; by default from the scan's density")
            ->transform(numberFrom(0.002, 1));
        command->add_flag("--keep-outside", meshing_.keepOutside, "Keep what lies apart, as if seen through windows");
        command->add_option("--method", method_, "By default, contrast with the surroundings")
            ->check(CLI::IsMember(detectorNames.all()));
        command->add_option("--least-contrast", leastContrast_, "In kelvin; by default 1.5")
            ->transform(numberFrom(0.1, 1000));
        command->add_option("--threshold", threshold_, "For that method; by default 35")
            ->transform(numberFrom(-273, 3000));
        command->add_option("--clusters", clusters_, "For k-means and fuzzy c-means; by default 4")
            ->transform(numberFrom(2, 20));
        command->add_option("--least-area", leastArea_, "In square metres; by default 0.002")
            ->transform(numberFrom(0, 1000));
        command->add_option("--compare", earlier_,
                            "An earlier survey: a file, or the name of one of the project's scans");
        survey_.declare(*command);
        return command;
    }

    Outcome run(Context& context) override {
        context.claim(file_, false);
        const bool stored = isProject(file_);
        Project project = stored ? loadProject(file_, context.progress) : Project{};
        if (!stored && (!record_.empty() || !bag_.empty())) {
            throw InputError({file_}, "this is no project", "--record and --bag add to one.");
        }
        if (!record_.empty()) {
            return addRecord(project, context);
        }
        const std::string source = stored ? bag_ : file_;
        const std::string id = source.empty() ? chosenScan(project, scan_).id : add(project, source, context);
        Scan& scan = scanCalled(project, id);
        scan.detector = detectorAfter(scan.detector);
        survey_.apply(project, scan);
        // A bag has been searched as it was added.
        if (!scan.mesh || source.empty()) {
            blamingFile(file_, [&] { inspectScan(project, id, meshing_, context.warnings, context.progress); });
        }
        if (!earlier_.empty()) {
            std::error_code ignored;
            const bool named = stored && !std::filesystem::is_regular_file(earlier_, ignored);
            compareScans(project, id, named ? earlier_ : add(project, earlier_, context), context.warnings,
                         context.progress);
        }
        settleRegister(project);
        if (stored) {
            context.save(project, file_);
        }
        return survey_.finish(project, scanCalled(project, id), context);
    }

private:
    DetectorOptions detectorAfter(const DetectorOptions& before) const {
        return {detectorNames.find(method_).value_or(before.detector), leastContrast_.value_or(before.leastContrast),
                threshold_.value_or(before.threshold), clusters_.value_or(before.clusters),
                leastArea_.value_or(before.leastArea)};
    }

    Outcome addRecord(Project& project, Context& context) const {
        const std::vector<std::string> scans = addRecordSurveys(project, record_, context.warnings, context.progress);
        for (const std::string& scan : scans) {
            survey_.apply(project, scanCalled(project, scan));
        }
        context.save(project, file_);
        Outcome outcome = survey_.finishRegister(project, context);
        outcome.json["surveys"] = surveysToJson(project, scans);
        outcome.summary = describeSurveys(project, scans) + outcome.summary;
        return outcome;
    }

    std::string add(Project& project, const std::string& file, Context& context) const {
        if (isCapture(file) || file == bag_) {
            BagOptions options{.address = bagOptions_, .detector = detectorAfter(surveyOptionsOf(project).detector)};
            if (meshing_.voxel > 0) {
                options.voxel = meshing_.voxel;
            }
            try {
                return addBagSurvey(project, file, options, context.warnings, context.progress);
            } catch (const InputError& error) {
                // The bag's reader speaks of a link's options.
                throw InputError(
                    error.source(), error.cause(),
                    std::regex_replace(error.remedy(), std::regex("thermal_(scale|offset)"), "--thermal-$1"));
            }
        }
        try {
            std::string id = isSurveyFile(file) ? addSurvey(project, file, context.warnings, context.progress)
                                                : addScan(project, file, temperatureUnitNames.find(unit_),
                                                          context.warnings, context.progress);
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
