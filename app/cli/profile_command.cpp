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
        command->add_option("--speed", speed_, "Metres a second")
            ->transform(numberFrom(slowestTraveller, largestProfileValue))
            ->needs(name);
        for (const auto& [option, value, purpose] :
             {std::tuple("--width", &width_, "The least clear width of a lane or lift"),
              std::tuple("--door-width", &doorWidth_, "The least clear width of a door"),

              std::tuple("--threshold", &threshold_, "The highest step"),
              std::tuple("--turning-space", &turningSpace_, "The diameter needed to turn round")}) {
            command->add_option(option, *value, purpose)->transform(numberFrom(0, largestProfileValue))->needs(name);
        }
        command->add_option("--slope", slope_, "The steepest slope, as rise over run: 0.08 for 8%")
            ->transform(numberFrom(0, 1))
            ->needs(name);
        command->add_option("--avoid", avoid_, "Further kinds and flags of lanes, such as elevator,manual-door")
            ->needs(name);
        command->add_option("--allow", allow_, "Kinds and flags that it no longer avoids")->needs(name);
        CLI::Option* choose =
            command->add_flag("--choose", choose_, "Use it for routes and audits from now on")->needs(name);
        command->add_flag("--remove", remove_, "Remove it")->needs(name)->excludes(choose);
        return command;
    }

    Outcome run(Context& context) override {
        context.claim(folder_, false);
        Project project = loadProject(folder_, context.progress);
        const Project before = project;
        blamingFile(folder_, [&] { change(project); });
        if (project != before) {
            context.save(project, folder_);
        }
        Outcome outcome{
            {{"profiles", jsonList(project.profiles, [](const Profile& profile) { return toJson(profile); })},
             {"chosen", project.profile}}};
        for (const Profile& profile : project.profiles) {
            outcome.summary +=
                fmt::format("{}{}: {}\n", profile.name, profile.name == project.profile ? " (chosen)" : "",
                            describeProfile(profile, project.units));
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
        // A new one must say what it is like, or a slip in a name would make a profile with no limits.
        const Profile* old = findProfile(project.profiles, name_);
        if (old == nullptr && like_.empty()) {
            throw InputError("there is no profile " + inQuotes(name_),
                             "To add it, say with --like which it starts from.");
        }
        Profile profile = like_.empty() ? *old : profileCalled(project.profiles, like_);
        profile.name = old != nullptr ? old->name : std::string(trimmed(name_));
        profile.speed = speed_.value_or(profile.speed);
        profile.width = width_.value_or(profile.width);
        profile.doorWidth = doorWidth_.value_or(profile.doorWidth);
        profile.slope = slope_ ? slope_ : profile.slope;
        profile.threshold = threshold_ ? threshold_ : profile.threshold;
        profile.turningSpace = turningSpace_.value_or(profile.turningSpace);
        for (const std::string& word : avoidedWords(project.network, allow_ + "," + avoid_)) {
            std::erase(profile.avoid, word);
        }
        for (const std::string& word : avoidedWords(project.network, avoid_)) {
            profile.avoid.push_back(word);
        }
        storeProfile(project, name_, profile);
        project.profile = choose_ ? profile.name : project.profile;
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
