#include "command.hpp"

#include "thermarover/building_jobs/floors.hpp"
#include "thermarover/building_jobs/room_editing.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace thermarover::cli {
namespace {

class RoomsCommand : public Command {
public:
    CLI::App* declare(CLI::App& app) override {
        CLI::App* command =
            addSubcommand(app, "rooms", "List or search the rooms, with their doors", "office --search lab");
        command->add_option("PROJECT", file_, "A project or a network file")->required();
        command->add_option("--search", search_,
                            "Only the rooms whose name, number, use or department has these words");
        return command;
    }

    Outcome run(Context& context) override {
        const Project project = openAsProject(file_, context.account);
        Outcome outcome{{{"rooms", Json::array()}}};
        for (const Room& room : project.network.rooms) {
            if (matchesSearch(room, search_)) {
                describe(project.network, room, outcome);
            }
        }
        if (outcome.summary.empty()) {
            outcome.summary = search_.empty() ? "There are no rooms.\n" : "No room has these words.\n";
        }
        return outcome;
    }

private:
    static void describe(const Network& network, const Room& room, Outcome& outcome) {
        std::vector<std::string> facts{fmt::format("{:.1f} m²", room.area)};
        for (const auto& [word, text] : {std::pair("number ", &room.number), {"", &room.use}, {"", &room.department}}) {
            if (!text->empty()) {
                facts.push_back(word + *text);
            }
        }
        if (room.ignored) {
            facts.emplace_back("ignored");
        }
        Json doors = Json::array();
        for (const Door& door : network.doors) {
            if (has(door.rooms, room.id)) {
                doors.push_back({{"id", door.id}, {"width", roundedToMillimetre(door.width())}});
                facts.push_back(fmt::format("door {} of {:.2f} m", door.id, door.width()));
            }
        }
        outcome.json["rooms"].push_back({{"id", room.id},
                                         {"floor", room.floor},
                                         {"name", room.name},
                                         {"number", room.number},
                                         {"use", room.use},
                                         {"department", room.department},
                                         {"area", room.area},
                                         {"centre", toJson(room.centre)},
                                         {"ignored", room.ignored},
                                         {"doors", doors}});
        outcome.summary += fmt::format("{} on {} at {:.1f},{:.1f}: {} ({})\n", room.id, room.floor, room.centre.x,
                                       room.centre.y, room.name, fmt::join(facts, ", "));
    }

    std::string file_;
    std::string search_;
};

} // namespace

std::unique_ptr<Command> makeRoomsCommand() {
    return std::make_unique<RoomsCommand>();
}

} // namespace thermarover::cli
