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
                         "A drawing, picture, ROS map, Open-RMF building or Nav2 graph, a file for each floor "
                         "from the lowest up; or a project, to build its network again")
            ->required();
        command->add_option("--robot-radius", radius_, "No lane comes nearer to an obstacle (default: 0.2)")
            ->transform(numberFrom(smallestRobotRadius, largestRobotRadius));
        command->add_option("--rooms-image", roomsImage_, "Write a 16-bit PNG with each pixel's room number");
        command->add_option("-o,--output", output_, "Write the network file");
        command->add_option("--project", folder_, "Save a new project in this folder");
        reading_.declare(*command);
        return command;
    }

    Outcome run(Context& context) override {
        context.claim(folder_.empty() ? plans_.front() : folder_);
        const bool again = isProject(plans_.front());
        if (!folder_.empty() && isProject(folder_)) {
            throw InputError({folder_}, "a project is in this folder already",
                             "Choose a new folder, or give the project as PLAN to build it again.");
        }
        Project project = again ? loadProject(plans_.front()) : Project{};
        for (const std::filesystem::path plan : std::span(plans_).subspan(again ? 1 : 0)) {
            const PlanFile file = reading_.open(plan, context);
            if (isLanesOnly(file) && !project.floors.empty()) {
                replaceFloor(project, project.floors.back().id, file);
            } else {
                blamingFile(plan, [&] { return addFloors(project, file, plan.stem().string()); });
            }
        }
        project.networkOptions.robotRadius = radius_.value_or(project.networkOptions.robotRadius);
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
        folder_ = again && folder_.empty() ? projectFolder(plans_.front()).string() : folder_;
        if (!folder_.empty()) {
            saveProject(project, folder_);
        }
        return {toJson(project.network),
                summaryOf(project.network) +
                    (output_.empty() && folder_.empty() ? "Add -o FILE or --project FOLDER to keep it.\n" : "")};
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
