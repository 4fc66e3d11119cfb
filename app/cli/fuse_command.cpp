#include "scan_options.hpp"

#include "thermarover/cloud/pose_json.hpp"
#include "thermarover/inspection_jobs/images.hpp"

namespace thermarover::cli {
namespace {

class FuseCommand : public Command {
public:
    CLI::App* declare(CLI::App& app) override {
        CLI::App* command =
            addSubcommand(app, "fuse", "Project thermograms and photographs onto a scan", "survey.json -o thermal.ply");
        command
            ->add_option("SURVEY", file_,
                         "A JSON file that names the scan, the camera, and the images with their poses")
            ->required();
        command->add_option("-o,--output", output_, "A .ply or .pcd file")->required();
        return command;
    }

    bool readsUsersFiles() const override { return true; }

    Outcome run(Context& context) override {
        requireScanEnding(output_);
        Project project;
        const Scan& scan = scanCalled(project, addSurvey(project, file_, context.account, context.progress));
        writeScan(scan, output_, context.progress);
        std::size_t withTemperature = 0;
        if (const ScalarField* field = scan.cloud->findField(temperatureField)) {
            withTemperature = statisticsOf(field->values).count;
        }
        const auto shotToJson = [](const Shot& shot) {
            return Json{{"name", shot.name}, {"T_cloud_camera", toJson(shot.T_scan_camera.value_or(Pose3{}))}};
        };
        return {{{"points", scan.cloud.facts.points},
                 {"with_temperature", withTemperature},
                 {"images", jsonList(project.shots, shotToJson)}},
                fmt::format("{} of {} have a temperature, from {}.\n", withTemperature,
                            counted(scan.cloud.facts.points, "point"), counted(project.shots.size(), "image"))};
    }

private:
    std::string file_;
    std::string output_;
};

} // namespace

std::unique_ptr<Command> makeFuseCommand() {
    return std::make_unique<FuseCommand>();
}

} // namespace thermarover::cli
