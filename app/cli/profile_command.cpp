#include "command.hpp"

#include "thermarover/network/lane_filter.hpp"
#include "thermarover/planning_jobs/wayfinding.hpp"
#include "thermarover/project/project_store.hpp"
#include "thermarover/routing/profile_json.hpp"

namespace thermarover::cli {
namespace {

class ProfileCommand : public Command {
public:
    CLI::App* declare(CLI::App& app) override {
        CLI::App* command = addSubcommand(app, "profile", "List, add or change a project's profiles of travellers",
                                          "demo Scooter --like power-chair --turning-space 2.1 --choose");
        command->add_option("PROJECT", folder_, "A project")->required();
        CLI::Option* name = command->add_option("NAME", name_, "The profile to change, or a new one");
        command->add_option("--like", like_, "Start from the limits of this profile")->needs(name);
        command->add_option("--speed", speed_, "The speed, in m/s")
            ->transform(numberFrom(slowestTraveller, largestProfileValue))
            ->needs(name);
        const auto addLength = [&](const char* option, std::optional<double>& value, const char* purpose) {
            command->add_option(option, value, purpose)->transform(numberFrom(0, largestProfileValue))->needs(name);
        };
        addLength("--width", width_, "The minimum clear width of a lane or lift, in metres");
        addLength("--door-width", doorWidth_, "The minimum clear width of a door, in metres");
        addLength("--threshold", threshold_, "The highest step that can be crossed, in metres");
        addLength("--turning-space", turningSpace_, "The diameter needed to turn round, in metres");
        addLength("--door-space", doorSpace_, "The clear depth that an audit asks for on both sides of a door");
        addLength("--car-width", carWidth_, "The shorter side that an audit asks of a lift's car");
        addLength("--car-depth", carDepth_, "Its longer side");
        command->add_flag("--robot,!--person", isRobot_, "Whether it is a robot's, which visitors are not offered")
            ->needs(name);
        command->add_option("--slope", slope_, "The steepest slope, as rise over run: 0.08 for 8%")
            ->transform(numberFrom(0, 1))
            ->needs(name);
        command
            ->add_option("--avoid", avoid_, "Further kinds and flags of lanes to avoid, such as elevator,manual-door")
            ->needs(name);
        command->add_option("--allow", allow_, "Kinds and flags of lanes that are no longer avoided")->needs(name);
        CLI::Option* choose =
            command->add_flag("--choose", choose_, "Use this profile for routes and audits from now on")->needs(name);
        command->add_flag("--remove", remove_, "Remove this profile")->needs(name)->excludes(choose);
        return command;
    }

    Outcome run(Context& context) override {
        context.tryLockForSaving(folder_);
        Project project = context.open(folder_);
        const Project before = project;
        blamingFile(folder_, [&] { change(project); });
        if (project != before) {
            context.save(project, folder_);
        }
        Outcome outcome{
            {{"profiles", jsonList(project.profiles, [](const Profile& profile) { return toJson(profile); })},
             {"chosen", project.profile}}};
        for (const Profile& profile : project.profiles) {
            outcome.summary += profile.name;
            if (profile.name == project.profile) {
                outcome.summary += " (chosen)";
            }
            outcome.summary += fmt::format(": {}\n", describeProfile(profile, project.units));
        }
        return outcome;
    }

private:
    void change(Project& project) const {
        if (name_.empty()) {
            return;
        }
        if (remove_) {
            removeProfile(project, name_);
            return;
        }
        Profile profile = startingProfile(project);
        setIfGiven(profile.speed, speed_);
        setIfGiven(profile.width, width_);
        setIfGiven(profile.doorWidth, doorWidth_);
        setIfGiven(profile.slope, slope_);
        setIfGiven(profile.threshold, threshold_);
        setIfGiven(profile.turningSpace, turningSpace_);
        setIfGiven(profile.doorSpace, doorSpace_);
        setIfGiven(profile.carWidth, carWidth_);
        setIfGiven(profile.carDepth, carDepth_);
        setIfGiven(profile.isRobot, isRobot_);
        for (const std::string& word : avoidedWords(project.network, allow_ + "," + avoid_)) {
            std::erase(profile.avoid, word);
        }
        for (const std::string& word : avoidedWords(project.network, avoid_)) {
            profile.avoid.push_back(word);
        }
        storeProfile(project, name_, profile);
        if (choose_) {
            project.profile = profile.name;
        }
    }

    /// The profile that the options change: the one of that name, or a copy of the one that --like names.
    Profile startingProfile(const Project& project) const {
        const Profile* existing = findProfile(project.profiles, name_);
        if (like_.empty()) {
            // A new profile needs --like, or a typing mistake would create a profile without limits.
            if (existing == nullptr) {
                throw InputError("there is no profile " + inQuotes(name_),
                                 "To add it, name the profile to start from with --like.");
            }
            return *existing;
        }
        Profile copy = profileCalled(project.profiles, like_);
        if (existing != nullptr) {
            copy.name = existing->name;
        } else {
            copy.name = trimmed(name_);
        }
        return copy;
    }

    std::string folder_;
    std::string name_;
    std::string like_;
    std::optional<double> speed_;
    std::optional<double> width_;
    std::optional<double> doorWidth_;
    std::optional<double> slope_;
    std::optional<double> threshold_;
    std::optional<double> turningSpace_;
    std::optional<double> doorSpace_;
    std::optional<double> carWidth_;
    std::optional<double> carDepth_;
    std::optional<bool> isRobot_;
    std::string avoid_;
    std::string allow_;
    bool choose_ = false;
    bool remove_ = false;
};

} // namespace

std::unique_ptr<Command> makeProfileCommand() {
    return std::make_unique<ProfileCommand>();
}

} // namespace thermarover::cli
