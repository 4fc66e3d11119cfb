#include "command.hpp"
#include "summaries.hpp"

#include "thermarover/allocation/allocation_json.hpp"
#include "thermarover/jobs/rounds.hpp"
#include "thermarover/network/network_file.hpp"

namespace thermarover::cli {
namespace {

class AllocateCommand : public Command {
public:
    CLI::App* declare(CLI::App& app) override {
        CLI::App* command = addSubcommand(app, "allocate", "Share tasks among robots and plan their tours",
                                          "network.json --robots 3 --all-rooms");
        command->add_option("NETWORK", file_, "A network file")->required();
        command->add_option("--robots", round_.robots, "How many robots")
            ->required()
            ->transform(numberFrom(1, mostRobots));
        command->add_option("--objective", objective_, "The shortest longest tour, or the least total")
            ->capture_default_str()
            ->check(CLI::IsMember(objectiveNames.all()));
        command->add_option("--depot", round_.depot, "Where the robots start and end (default: the first node)");
        CLI::Option* tasks =
            command->add_option("--tasks", round_.tasks, "Nodes to visit (default: all)")->delimiter(',');
        command->add_flag("--all-rooms", allRooms_, "Visit every room that can be reached")->excludes(tasks);
        command->add_option("--speed", round_.speed, "Metres a second")
            ->capture_default_str()
            ->transform(numberFrom(0.001, 100));
        command->add_option("--time-limit", search_.timeLimit, "Seconds to search")
            ->capture_default_str()
            ->transform(numberFrom(0, 1e6));
        return command;
    }

    Outcome run(Context& context) override {
        const Network network = readNetworkFile(file_);
        if (network.nodes.empty()) {
            throw InputError({file_}, "the network has no nodes", "Build it again.");
        }
        round_.objective = *objectiveNames.find(objective_);
        round_.depot = round_.depot.empty() ? network.nodes.front().id : round_.depot;
        if (allRooms_) {
            round_.tasks = reachableRoomNodes(network, round_.depot);
        } else if (round_.tasks.empty()) {
            for (const Node& node : network.nodes) {
                if (node.id != round_.depot) {
                    round_.tasks.push_back(node.id);
                }
            }
        }
        search_.seed = context.seed;
        const Allocation allocation =
            blamingFile(file_, [&] { return allocate(network, round_, search_, context.progress); });
        return {toJson(allocation), summaryOf(allocation, network)};
    }

private:
    std::string file_;
    Round round_;
    std::string objective_ = objectiveNames(Objective::Longest);
    bool allRooms_ = false;
    SearchOptions search_;
};

} // namespace

std::unique_ptr<Command> makeAllocateCommand() {
    return std::make_unique<AllocateCommand>();
}

} // namespace thermarover::cli
