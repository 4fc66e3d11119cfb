#include "scan_options.hpp"
#include "shape_options.hpp"
#include "thermal_options.hpp"

#include "thermarover/building_jobs/floors.hpp"
#include "thermarover/building_jobs/network_editing.hpp"
#include "thermarover/findings/pictures.hpp"
#include "thermarover/inspection_jobs/images.hpp"
#include "thermarover/inspection_jobs/pictures.hpp"
#include "thermarover/project/project_store.hpp"
#include "thermarover/project/surveys.hpp"

namespace thermarover::cli {
namespace {

Json pinToJson(const Project& project, const Shot& shot) {
    const auto pin = pinOf(project, shot);
    if (!pin) {
        return nullptr;
    }
    return {{"survey", project.findScan(shot.scan)->name},
            {"floor", pin->floor},
            {"x", pin->position.x},
            {"y", pin->position.y},
            {"heading", pin->heading},
            {"height", pin->height},
            {"tilt", pin->tilt},
            {"view", pin->view},
            {"corners", shot.pairs.size()}};
}

const ImageShape& shapeNumbered(const Shot& shot, std::size_t number) {
    if (number < 1 || number > shot.shapes.size()) {
        throw InputError(fmt::format("{} has no shape {}", shot.name, number), "Shapes are counted from 1.");
    }
    return shot.shapes[number - 1];
}

class PicturesCommand : public Command {
public:
    CLI::App* declare(CLI::App& app) override {
        CLI::App* command =
            addSubcommand(app, "pictures", "Add hand-held thermograms, pin them on the plan, and mark findings on them",
                          "house --picture IR_0012 --pin 4.5,2 --heading 90 --accept 1");
        command->add_option("PROJECT", folder_, "A project's folder. With --add it is made if there is none")
            ->required();
        command->add_option("--add", added_, "Add these thermograms, or all in these folders");
        command->add_option("--picture", names_, "Work on the pictures of these names (default: those that are added)");
        command->add_flag("--all", all_, "Work on all pictures that no robot has taken");
        command->add_flag("--remove", removes_, "Remove them from the project");
        command->add_option("--note", note_, "A note on the picture, for the report");
        command->add_option("--turn", turn_, "Turn it clockwise by these degrees")
            ->check(CLI::IsMember({90, 180, 270}));
        command->add_option("--span", span_, "Its colour scale in the report, as LOW:HIGH in °C");
        declarePin(*command);
        command->option_defaults()->group("Measuring and marking");
        shapes_.declare(*command);
        command->add_option("--remove-shape", removedShape_, "Remove the shape with this number");
        command->add_option("--mark", marked_, "Make findings of the shapes with these numbers");
        command->add_flag("--propose", proposes_, "List what the detector finds");
        command->add_option("--accept", accepted_, "Make findings of the proposals with these numbers");
        reading_.declare(*command);
        return command;
    }

    bool readsUsersFiles() const override { return true; }

    Outcome run(Context& context) override {
        context.tryLockForSaving(folder_);
        Project project;
        if (isProject(folder_) || added_.empty()) {
            project = context.open(folder_);
        }
        const Project stored = project;
        const std::vector<std::string> chosen = addAndChoose(project, context);
        Json made = Json::array();
        for (const std::string& id : chosen) {
            const Project before = project;
            edit(project, id);
            settleEdit(before, project);
            place(project, id, context);
            for (const int number : mark(project, id)) {
                made.push_back(number);
            }
        }
        if (removes_) {
            const Project before = project;
            std::erase_if(project.shots, [&](const Shot& shot) { return has(chosen, shot.image.id); });
            settleEdit(before, project);
        }
        if (project != stored) {
            context.save(project, folder_);
        }
        Outcome outcome = describe(project, chosen);
        outcome.json["findings"] = made;
        if (!made.empty()) {
            outcome.summary += fmt::format("The register has gained the findings {}.\n", made.dump());
        }
        return outcome;
    }

private:
    void declarePin(CLI::App& command) {
        command.option_defaults()->group("Its place");
        CLI::Option* pin = command.add_option("--pin", position_, "Where the camera stood, as X,Y");
        pin->needs(command.add_option("--heading", pin_.heading, "Where it looked, anticlockwise from +x")
                       ->transform(numberFrom(-360, 360))
                       ->needs(pin));
        command.add_option("--floor", pin_.floor, "Its floor, if there are several")->needs(pin);
        command.add_option("--height", pin_.height, "The camera's height above the floor")
            ->capture_default_str()
            ->transform(numberFrom(0, 300))
            ->needs(pin);
        command.add_option("--tilt", pin_.tilt, "How far it looked upwards")
            ->transform(numberFrom(-90, 90))
            ->needs(pin);
        command.add_option("--view", pin_.view, "Its field of view across the picture's longer side")
            ->transform(numberFrom(1, 150))
            ->needs(pin);
        command
            .add_option("--survey", pin_.survey,
                        "The survey that it joins or starts (default: that of its floor and date)")
            ->needs(pin);
        command
            .add_option("--corner", corners_,
                        "Lay it on the walls by two or more corners, each as COLUMN,ROW=X,Y,HEIGHT")
            ->allow_extra_args(false);
        command.add_flag("--unpin", unpins_, "Take it off the plan")->excludes(pin);
    }

    std::vector<std::string> addAndChoose(Project& project, Context& context) const {
        std::vector<std::string> chosen;
        for (const std::string& path : added_) {
            if (std::error_code ignored; std::filesystem::is_directory(path, ignored)) {
                std::ranges::copy(addThermograms(project, path, reading_.options(), context.account, context.progress),
                                  std::back_inserter(chosen));
            } else {
                chosen.push_back(addThermogram(project, path, reading_.options(), context.account));
            }
        }
        if (all_ || !names_.empty()) {
            chosen.clear();
        }
        for (const Shot& shot : project.shots) {
            const Scan* scan = project.findScan(shot.scan);
            if (all_ && (scan == nullptr || scan->survey.empty())) {
                chosen.push_back(shot.image.id);
            }
        }
        for (const std::string& name : names_) {
            chosen.push_back(shotCalled(project, name).image.id);
        }
        if (chosen.empty() && added_.empty() && asksForChange()) {
            throw InputError("no picture is named", "Give --picture NAME, or --all.");
        }
        return chosen;
    }

    bool asksForChange() const {
        return removes_ || unpins_ || note_ || turn_ != 0 || !span_.empty() || !position_.empty() ||
               !corners_.empty() || removedShape_ || !marked_.empty() || !accepted_.empty() || shapes_.areGiven() ||
               reading_.areGiven();
    }

    void edit(Project& project, const std::string& id) const {
        Shot& shot = shotCalled(project, id);
        shot.radiometry = reading_.radiometry(shot.radiometry);
        setIfGiven(shot.note, note_);
        if (!span_.empty()) {
            const auto [low, high] = pairArgument(span_, ':', "LOW:HIGH");
            const double least = numberArgument(low, -273, 3000);
            shot.span = ValueRange{least, numberArgument(high, least + 0.1, 3001)};
        }
        if (removedShape_) {
            shot.shapes.erase(shot.shapes.begin() + (&shapeNumbered(shot, *removedShape_) - shot.shapes.data()));
        }
        shapes_.addTo(shot.shapes, shot.image.facts.width, shot.image.facts.height);
        if (turn_ != 0) {
            turnShot(project, id, turn_ / 90);
        }
    }

    void place(Project& project, const std::string& id, Context& context) const {
        if (!position_.empty()) {
            Pin pin = pin_;
            pin.position = pointArgument(position_);
            if (!pin.floor.empty()) {
                pin.floor = floorCalled(project, pin.floor).id;
            } else if (project.floors.size() == 1) {
                pin.floor = project.floors.front().id;
            } else if (project.floors.size() > 1) {
                throw InputError("the project has several floors", "Name one with --floor.");
            }
            context.warn(pinShot(project, id, pin));
        }
        std::vector<std::pair<Point3, Point2>> corners;
        for (const std::string& corner : corners_) {
            const auto [pixel, point] = pairArgument(corner, '=', "COLUMN,ROW=X,Y,HEIGHT");
            const AssetFacts<CameraImage>& facts = shotCalled(project, id).image.facts;
            corners.emplace_back(point3Argument(point), middleOf(pixelArgument(pixel, facts.width, facts.height)));
        }
        if (!corners.empty()) {
            context.warn(layShot(project, id, corners));
        }
        if (unpins_) {
            unpinShot(project, id);
        }
    }

    /// Returns the numbers of the new findings.
    std::vector<int> mark(Project& project, const std::string& id) const {
        const Shot shot = shotCalled(project, id);
        std::vector<int> numbers;
        const std::vector<Finding> proposals = accepted_.empty() ? std::vector<Finding>() : proposalsFor(project, shot);
        for (const int number : accepted_) {
            const auto proposal = std::ranges::find(proposals, number, &Finding::number);
            if (proposal == proposals.end()) {
                throw InputError(fmt::format("{} has no proposal {}", shot.name, number), "List them with --propose.");
            }
            numbers.push_back(markFinding(project, id, proposal->pixels, proposal->isHot()));
        }
        for (const std::size_t number : marked_) {
            const AssetFacts<CameraImage>& facts = shot.image.facts;
            numbers.push_back(
                markFinding(project, id, outlineMarkedBy(shapeNumbered(shot, number), facts.width, facts.height)));
        }
        return numbers;
    }

    /// The chosen pictures, or else all.
    Outcome describe(const Project& project, const std::vector<std::string>& chosen) const {
        Outcome outcome{{{"pictures", Json::array()}}};
        for (const Shot& shot : project.shots) {
            if (!chosen.empty() && !has(chosen, shot.image.id)) {
                continue;
            }
            const AssetFacts<CameraImage>& facts = shot.image.facts;
            const Scan* scan = project.findScan(shot.scan);
            Json json{{"name", shot.name},  {"camera", facts.model},
                      {"time", facts.time}, {"emissivity", shot.radiometry.emissivity},
                      {"note", shot.note},  {"pin", pinToJson(project, shot)}};
            outcome.summary += fmt::format("{}: {} × {}, {}\n", shot.name, facts.width, facts.height,
                                           scan != nullptr ? "in " + scan->name : "not placed");
            const auto add = [&](const char* key, const Outcome& part) {
                json[key] = part.json;
                outcome.summary += part.summary;
            };
            if (shot.image && facts.isThermal && !shot.shapes.empty()) {
                add("measurements", measurementsOf(temperaturesOf(shot), shot.shapes));
            }
            if (shot.image && facts.isThermal && proposes_) {
                add("proposals", proposalsOf(proposalsFor(project, shot)));
            }
            outcome.json["pictures"].push_back(json);
        }
        outcome.summary += "The project has " + counted(project.shots.size(), "picture") + ".\n";
        return outcome;
    }

    std::string folder_;
    std::vector<std::string> added_;
    std::vector<std::string> names_;
    bool all_ = false;
    bool removes_ = false;
    std::optional<std::string> note_;
    int turn_ = 0;
    std::string span_;
    std::string position_;
    Pin pin_;
    std::vector<std::string> corners_;
    bool unpins_ = false;
    ShapeArguments shapes_;
    std::optional<std::size_t> removedShape_;
    std::vector<std::size_t> marked_;
    bool proposes_ = false;
    std::vector<int> accepted_;
    ThermogramArguments reading_;
};

} // namespace

std::unique_ptr<Command> makePicturesCommand() {
    return std::make_unique<PicturesCommand>();
}

} // namespace thermarover::cli
