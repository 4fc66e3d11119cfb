#include "scan_options.hpp"
#include "thermal_options.hpp"

#include "thermarover/jobs/images.hpp"
#include "thermarover/jobs/inspection.hpp"
#include "thermarover/project/project_store.hpp"

namespace thermarover::cli {
namespace {

class InspectCommand : public Command {
public:
    CLI::App* declare(CLI::App& app) override {
        CLI::App* command = addSubcommand(app, "inspect", "Build a thermal model, and find its hot and cold places",
                                          "thermal.ply --inside 21 --outside 2 --humidity 50 --report report.pdf");
        command->add_option("CLOUD", file_, "A scan with temperatures, a survey file, or a project")->required();
        command->add_option("--scan", scan_, "Which of a project's scans");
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
        const std::string id = stored ? chosenScan(project, scan_).id : add(project, file_, context);
        Scan& scan = scanCalled(project, id);
        const DetectorOptions& before = scan.detector;
        scan.detector = {detectorNames.find(method_).value_or(before.detector),
                         leastContrast_.value_or(before.leastContrast), threshold_.value_or(before.threshold),
                         clusters_.value_or(before.clusters), leastArea_.value_or(before.leastArea)};
        survey_.apply(project, scan);
        blamingFile(file_, [&] { inspectScan(project, id, meshing_, context.warnings, context.progress); });
        if (!earlier_.empty()) {
            std::error_code ignored;
            const bool named = stored && !std::filesystem::is_regular_file(earlier_, ignored);
            compareScans(project, id, named ? earlier_ : add(project, earlier_, context), context.warnings,
                         context.progress);
        }
        if (stored) {
            context.save(project, file_);
        }
        return survey_.finish(project, scanCalled(project, id), context);
    }

private:
    std::string add(Project& project, const std::string& file, Context& context) const {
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
