#include "plan_options.hpp"
#include "summaries.hpp"

#include "thermarover/building_jobs/floors.hpp"
#include "thermarover/building_jobs/network_editing.hpp"
#include "thermarover/imaging/image_file.hpp"
#include "thermarover/network/network_file.hpp"
#include "thermarover/project/project_store.hpp"

namespace thermarover::cli {
namespace {

class NetworkCommand : public Command {
public:
    CLI::App* declare(CLI::App& app) override {
        CLI::App* command = addSubcommand(app, "network", "Find the rooms of a floor plan and draw lanes to them",
                                          "office.dxf --robot-radius 0.25 --project office");
        command
            ->add_option("PLAN", plans_,
                         "An IFC model or an Open-RMF building; or a drawing, picture, ROS map or Nav2 graph for each "
                         "floor, from the lowest up. Give a project instead to build its network again")
            ->required();
        command
            ->add_option("--robot-radius", radius_,
                         "The clearance that lanes keep from obstacles, in metres (default: 0.2)")
            ->transform(numberFrom(smallestRobotRadius, largestRobotRadius));
        command->add_option("--rooms-image", roomsImage_, "Write a 16-bit PNG with each pixel's room number");
        command->add_option("-o,--output", output_, "Write the network file");
        command->add_option("--project", folder_, "Save a new project in this folder");
        reading_.declare(*command);
        return command;
    }

    Outcome run(Context& context) override {
        if (folder_.empty()) {
            context.lockForSaving(plans_.front());
        } else {
            context.lockForSaving(folder_);
        }
        const bool rebuilding = isProject(plans_.front());
        if (!folder_.empty() && isProject(folder_)) {
            throw InputError({folder_}, "a project is in this folder already",
                             "Choose a new folder, or give the project as PLAN to build it again.");
        }
        Project project;
        std::span<const std::string> plans = plans_;
        if (rebuilding) {
            project = context.open(plans.front());
            plans = plans.subspan(1);
        }
        for (const std::filesystem::path plan : plans) {
            const PlanFile file = reading_.open(plan, context);
            if (isLanesOnly(file) && !project.floors.empty()) {
                context.warn(replaceFloor(project, project.floors.back().id, file));
            } else {
                blamingFile(plan, [&] { return addFloors(project, file, plan.stem().string()); });
            }
        }
        setIfGiven(project.networkOptions.robotRadius, radius_);
        const BuildReport report =
            blamingFile(plans_.front(), [&] { return buildProjectNetwork(project, context.progress.part(0.3, 1)); });
        context.warn(report.warnings);

        if (!roomsImage_.empty() && report.roomImages.size() != 1) {
            throw InputError("--rooms-image needs exactly one floor with a plan", "Give one plan.");
        }
        if (!roomsImage_.empty()) {
            writePng(report.roomImages.begin()->second, roomsImage_);
        }
        if (!output_.empty()) {
            writeNetworkFile(project.network, output_);
        }
        if (rebuilding && folder_.empty()) {
            folder_ = projectFolder(plans_.front()).string();
        }
        if (!folder_.empty()) {
            saveProject(project, folder_);
        }
        Outcome outcome{toJson(project.network), summaryOf(project.network)};
        outcome.json["floors"] = jsonList(project.floors, [](const Floor& floor) {
            return Json{{"id", floor.id}, {"name", floor.name}, {"elevation", floor.elevation}};
        });
        if (output_.empty() && folder_.empty()) {
            outcome.summary += "Add -o FILE or --project FOLDER to keep it.\n";
        }
        return outcome;
    }

private:
    std::vector<std::string> plans_;
    PlanOptions reading_;
    std::optional<double> radius_;
    std::string roomsImage_;
    std::string output_;
    std::string folder_;
};

} // namespace

std::unique_ptr<Command> makeNetworkCommand() {
    return std::make_unique<NetworkCommand>();
}

} // namespace thermarover::cli
