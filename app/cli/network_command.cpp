#include "command.hpp"
#include "summaries.hpp"

#include "thermarover/imaging/image_file.hpp"
#include "thermarover/jobs/planning.hpp"
#include "thermarover/network/network_file.hpp"

namespace thermarover::cli {
namespace {

class NetworkCommand : public Command {
public:
    CLI::App* declare(CLI::App& app) override {
        CLI::App* command = addSubcommand(app, "network", "Find the rooms of a floor plan and draw lanes to them",
                                          "office.yaml --robot-radius 0.25 -o network.json");
        command->add_option("PLAN", plan_, "A ROS map (.yaml) or a picture")->required();
        command->add_option("--resolution", reading_.resolution, "Metres a pixel; a picture needs it")
            ->transform(numberFrom(finestResolution, coarsestResolution));
        command->add_option("--robot-radius", options_.robotRadius, "No lane comes nearer to an obstacle")
            ->capture_default_str()
            ->transform(numberFrom(smallestRobotRadius, largestRobotRadius));
        command->add_option("--rooms-image", roomsImage_, "Write a 16-bit PNG with each pixel's room number");
        command->add_option("-o,--output", output_, "Write the network file");
        return command;
    }

    Outcome run(Context& context) override {
        const PlanFile file = openPlan(plan_, reading_, context.progress.part(0, 0.1));
        context.warn(file.warnings);
        requireScale(file, plan_);
        const BuiltNetwork built =
            blamingFile(plan_, [&] { return buildNetwork(file.plan, "L1", options_, context.progress.part(0.1, 1)); });
        context.warn(built.warnings);
        if (!roomsImage_.empty()) {
            writePng(built.roomImage, roomsImage_);
        }
        if (!output_.empty()) {
            writeNetworkFile(built.network, output_);
        }
        return {toJson(built.network), summaryOf(built.network) + (output_.empty() ? "Add -o FILE to keep it.\n"
                                                                                   : "Written to " + output_ + "\n")};
    }

private:
    std::string plan_;
    PlanReadOptions reading_;
    NetworkOptions options_;
    std::string roomsImage_;
    std::string output_;
};

} // namespace

std::unique_ptr<Command> makeNetworkCommand() {
    return std::make_unique<NetworkCommand>();
}

} // namespace thermarover::cli
