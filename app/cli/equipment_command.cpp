#include "command.hpp"

#include "thermarover/building_jobs/network_editing.hpp"
#include "thermarover/inspection_jobs/equipment.hpp"
#include "thermarover/project/floor_names.hpp"

namespace thermarover::cli {
namespace {

Json equipmentJsonOf(const Project& project, const Equipment& equipment) {
    const Room* room = roomOf(project, equipment);
    Json json{{"name", equipment.name},
              {"kind", equipment.kind},
              {"floor", equipment.floor},
              {"room", room != nullptr ? room->name : ""},
              {"x", equipment.place.position.x},
              {"y", equipment.place.position.y},
              {"height", equipment.place.height},
              {"size", equipment.size},
              {"highest_c", jsonOrNull(equipment.limits.highest)},
              {"lowest_c", jsonOrNull(equipment.limits.lowest)},
              {"greatest_rise_k", jsonOrNull(equipment.limits.greatestRise)},
              {"task", taskOf(project, equipment)},
              {"columns", Json::object()},
              {"reading", nullptr}};
    for (const auto& [heading, text] : equipment.columns) {
        json["columns"][heading] = text;
    }
    if (const auto [scan, reading] = lastReadingOf(project, equipment); reading != nullptr) {
        json["reading"] = {{"survey", scan->name},          {"simulated", scan->simulated},
                           {"highest_c", reading->highest}, {"lowest_c", reading->lowest},
                           {"rise_k", reading->rise()},     {"breach", describeBreach(equipment.limits, *reading, {})}};
    }
    return json;
}

std::string equipmentLineOf(const Project& project, const Equipment& equipment) {
    const Room* room = roomOf(project, equipment);
    std::string line = fmt::format("{}, {}, {:g} m up.", equipment.name,
                                   room != nullptr ? "in " + room->name : "in no room", equipment.place.height);
    if (taskOf(project, equipment).empty()) {
        line += " It is not in this round.";
    }
    if (const auto [scan, reading] = lastReadingOf(project, equipment); reading != nullptr) {
        std::string read = describeBreach(equipment.limits, *reading, {});
        if (read.empty()) {
            read = fmt::format("{:.1f} °C", reading->highest);
        }
        line += fmt::format(" {}{} read {}.", scan->name, scan->simulated ? " (simulated)" : "", read);
    }
    return line + "\n";
}

class EquipmentCommand : public Command {
public:
    CLI::App* declare(CLI::App& app) override {
        CLI::App* command =
            addSubcommand(app, "equipment",
                          "List, add and change the things that rounds inspect, with their limits and last readings",
                          "office --import boards.xlsx --inspect-all");
        command->add_option("PROJECT", folder_, "A project's folder")->required();
        command->add_option("--import", table_, "Add the rows of a CSV or XLSX table");
        command->add_flag("--from-model", fromModel_, "Add the radiators, boards and plant of the IFC model");
        command->add_flag("--inspect-all", inspectsAll_, "Have the chosen round take a picture of each");
        command->add_option("--remove", removed_, "Remove the equipment of this name")->allow_extra_args(false);
        command->add_option("-o,--output", output_, "Write the list as CSV or XLSX");
        command->option_defaults()->group("One piece");
        CLI::Option* name = command->add_option("--set", name_, "Add or change the equipment of this name");
        command->add_option("--kind", kind_, "What it is, such as Pump")->needs(name);
        command->add_option("--floor", floor_, "Its floor")->needs(name);
        command->add_option("--at", position_, "Its middle on the plan, as X,Y")->needs(name);
        command->add_option("--height", height_, "The height of its middle above the floor")
            ->transform(numberFrom(0, highestCeilingHeight))
            ->needs(name);
        command->add_option("--size", size_, "How far across it is measured")
            ->transform(numberFrom(0, 10))
            ->needs(name);
        command->add_option("--highest", highest_, "Its highest temperature in °C, or none")->needs(name);
        command->add_option("--lowest", lowest_, "Its lowest temperature in °C, or none")->needs(name);
        command->add_option("--rise", rise_, "Its greatest rise over the room's air in K, or none")->needs(name);
        command
            ->add_flag("--inspect,!--no-inspect", inspects_, "Have the chosen round take a picture of it, or no longer")
            ->needs(name);
        return command;
    }

    bool readsUsersFiles() const override { return true; }

    Outcome run(Context& context) override {
        if (!table_.empty() || fromModel_ || inspectsAll_ || !removed_.empty() || !name_.empty()) {
            context.lockForSaving(folder_);
        }
        const Project before = context.open(folder_);
        Project project = before;
        change(project, context);
        if (project != before) {
            settleEdit(before, project);
            context.save(project, folder_);
        }
        if (!output_.empty()) {
            equipmentTable(project).save(output_);
        }
        Outcome outcome{{{"equipment", jsonList(project.equipment, [&](const Equipment& each) {
                              return equipmentJsonOf(project, each);
                          })}}};
        for (const Equipment& equipment : project.equipment) {
            outcome.summary += equipmentLineOf(project, equipment);
        }
        if (project.equipment.empty()) {
            outcome.summary = "The project has no equipment.\n";
        }
        return outcome;
    }

private:
    void change(Project& project, Context& context) const {
        for (const std::string& name : removed_) {
            removeEquipment(project, equipmentCalled(project, name).id);
        }
        if (fromModel_ && addModelEquipment(project) == 0) {
            context.warnings.emplace_back("No model has equipment that the list lacks.");
        }
        if (!table_.empty()) {
            importEquipment(project, table_, context.account);
        }
        if (!name_.empty()) {
            setOne(project);
        }
        if (inspectsAll_) {
            context.warn(addEquipmentTasks(project));
        }
    }

    static void setLimit(std::optional<double>& limit, const std::string& typed) {
        if (typed == "none") {
            limit.reset();
        } else if (!typed.empty()) {
            limit = numberArgument(typed, -273, 3000);
        }
    }

    void setOne(Project& project) const {
        Equipment equipment{.name = name_};
        const auto isIt = [&](const Equipment& each) { return foldedCase(each.name) == foldedCase(name_); };
        if (std::ranges::any_of(project.equipment, isIt)) {
            equipment = equipmentCalled(project, name_);
        } else if (position_.empty() || !height_) {
            throw InputError("new equipment needs its place", "Give --at and --height.");
        }
        setIfGiven(equipment.kind, kind_);
        setIfGiven(equipment.floor, floor_);
        setIfGiven(equipment.place.height, height_);
        setIfGiven(equipment.size, size_);
        if (!position_.empty()) {
            equipment.place.position = pointArgument(position_);
        }
        setLimit(equipment.limits.highest, highest_);
        setLimit(equipment.limits.lowest, lowest_);
        setLimit(equipment.limits.greatestRise, rise_);
        putEquipment(project, equipment);
        if (inspects_ && setInspected(project, equipmentCalled(project, name_), *inspects_).empty() && *inspects_) {
            throw InputError(name_ + " stands in no room that a lane leads into", "Check its floor and its place.");
        }
    }

    std::string folder_;
    std::string table_;
    bool fromModel_ = false;
    bool inspectsAll_ = false;
    std::vector<std::string> removed_;
    std::string output_;
    std::string name_;
    std::optional<std::string> kind_;
    std::optional<std::string> floor_;
    std::string position_;
    std::optional<double> height_;
    std::optional<double> size_;
    std::string highest_;
    std::string lowest_;
    std::string rise_;
    std::optional<bool> inspects_;
};

} // namespace

std::unique_ptr<Command> makeEquipmentCommand() {
    return std::make_unique<EquipmentCommand>();
}

} // namespace thermarover::cli
